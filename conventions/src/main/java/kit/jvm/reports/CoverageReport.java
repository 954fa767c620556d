package kit.jvm.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.ListProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;
import kit.stability.Incubating;

/**
 * Runs JaCoCo's report over the data of some test tasks.
 *
 * @since 0.3.0
 */
@Incubating
@Cacheable
public final class CoverageReport extends Task {
    /** JaCoCo's command-line jar. */
    @Classpath
    public final FileCollection tool = FileCollection.empty();

    /** The execution data of the test tasks. */
    @InputFiles
    public final FileCollection data = FileCollection.empty();

    /** The classes to report on. */
    @InputFiles(skipWhenEmpty = true)
    public final FileCollection classes = FileCollection.empty();

    /** The directories of their sources. */
    @InputFiles
    public final FileCollection sources = FileCollection.empty();

    /** Patterns of class files to leave out. */
    @Input
    public final ListProperty<String> excludes = ListProperty.empty();

    /** The percentage of covered lines below which the task fails; unset by default. */
    @Input
    public final Property<Integer> minimum = Property.empty();

    /** Where the report goes. */
    @OutputDirectory
    public final PathProperty reportDir =
            PathProperty.empty().defaultTo(project().buildDir().resolve("reports/coverage"));

    /** Called by kit. */
    public CoverageReport() {}

    /** The report's title. */
    @Input
    String title() {
        return project().name();
    }

    @TaskAction
    void report() throws IOException {
        int percent = minimum.map(CoverageReport::percentage).get();
        Path counted = Files.createDirectories(temporaryDir().resolve("classes"));
        project()
                .copy(spec -> spec.from(classes)
                        .exclude(excludes.get().toArray(String[]::new))
                        // The tests run with the main classes, and JaCoCo takes only one class of a name.
                        .exclude("META-INF/versions/")
                        .into(counted.toString()));
        Path csv = reportDir.get().resolve("coverage.csv");
        List<String> arguments = new ArrayList<>(List.of("report"));
        data.files().stream().filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
        sources.files().stream()
                .filter(Files::isDirectory)
                .forEach(dir -> arguments.addAll(List.of("--sourcefiles", dir.toString())));
        arguments.addAll(List.of(
                "--quiet",
                "--encoding",
                "UTF-8",
                "--name",
                title(),
                "--classfiles",
                counted.toString(),
                "--html",
                reportDir.get().toString(),
                "--xml",
                reportDir.get().resolve("coverage.xml").toString(),
                "--csv",
                csv.toString()));
        project().javaexec(spec -> {
            spec.classpath.from(tool);
            spec.mainClass.set("org.jacoco.cli.internal.Main");
            spec.args.set(arguments);
        });
        List<String> rows = Files.readAllLines(csv);
        long covered = total(rows, "LINE_COVERED");
        long all = covered + total(rows, "LINE_MISSED");
        state().detail("coveredLines", covered);
        state().detail("lines", all);
        if (all == 0 && total(rows, "INSTRUCTION_COVERED") + total(rows, "INSTRUCTION_MISSED") > 0) {
            String problem =
                    "the classes have no line numbers, so their coverage cannot be measured\nCompile them without -g:none.";
            if (percent > 0) {
                throw new BuildException(problem);
            }
            logger().warn(problem);
            return;
        }
        String finding =
                "the tests run " + covered + " of " + all + " lines (" + (all == 0 ? 100 : 100 * covered / all) + "%)";
        if (100 * covered < percent * all) {
            throw new BuildException(finding + ", and the minimum is " + percent + "%\nSee what they miss in "
                    + reportDir.get().resolve("index.html"));
        }
        logger().info(path() + ": " + finding);
    }

    private static int percentage(int minimum) {
        if (minimum < 0 || minimum > 100) {
            throw new BuildException("'minimum' is " + minimum + "\nIt is a percentage, from 0 to 100.");
        }
        return minimum;
    }

    /** Columns are counted from the right, since the names on the left may hold commas. */
    private static long total(List<String> rows, String column) {
        List<String> heading = List.of(rows.get(0).split(",", -1));
        int fromRight = heading.size() - heading.indexOf(column);
        return rows.stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .mapToLong(cells -> Long.parseLong(cells[cells.length - fromRight]))
                .sum();
    }
}
