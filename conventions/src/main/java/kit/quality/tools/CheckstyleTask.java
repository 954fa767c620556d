package kit.quality.tools;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFile;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.MapProperty;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;

/** Runs Checkstyle in a worker. */
@Cacheable
public final class CheckstyleTask extends Task {
    private static final int LINES_SHOWN = 50;

    @InputFiles(skipWhenEmpty = true)
    public final FileCollection sources = FileCollection.empty();

    @Classpath
    public final FileCollection tool = FileCollection.empty();

    @InputFile(optional = true)
    public final PathProperty configFile = PathProperty.empty();

    @Input
    public final MapProperty<String, String> properties = MapProperty.empty();

    @Input
    public final Property<Integer> maxWarnings = Property.empty();

    @Input
    public final Property<String> encoding = Property.empty();

    @Internal
    public final PathProperty javaHome = PathProperty.empty();

    @OutputFile
    final PathProperty reportFile =
            PathProperty.empty().defaultTo(project().buildDir().resolve("reports/checkstyle.xml"));

    /** The sources' paths are an input, since suppressions and some checks match a file's whole path. */
    @Input
    List<String> places() {
        return sources.files().stream()
                .map(file -> project().dir().relativize(file).toString())
                .toList();
    }

    @TaskAction
    void check() throws IOException {
        Path config = configFile.getOrNull();
        if (config == null) {
            config = Files.write(
                    temporaryDir().resolve("checkstyle.xml"),
                    Resources.toByteArray(Resources.getResource(CheckstyleTask.class, "checkstyle.xml")));
        }
        Map<String, String> values = new HashMap<>(Map.of(
                "config_loc",
                String.valueOf(config.getParent()),
                "basedir",
                project().dir().toString()));
        values.putAll(properties.get());
        CheckstyleJob.Result result = project()
                .inWorker(
                        spec -> {
                            spec.name.set("Checkstyle");
                            spec.classpath.from(tool);
                            spec.javaHome.set(javaHome);
                        },
                        new CheckstyleJob(
                                sources.files(),
                                config,
                                values,
                                encoding.get(),
                                project().root().dir()));
        result.read().forEach(inputs()::discovered);
        Files.writeString(reportFile.get(), result.report());
        boolean tooMany = result.warnings().size() > maxWarnings.get();
        if (!tooMany && !result.warnings().isEmpty()) {
            logger().warn("Checkstyle has " + counted(result.warnings(), "warning"));
        }
        if (tooMany || !result.errors().isEmpty()) {
            throw new BuildException("Checkstyle found "
                    + (result.errors().isEmpty() ? "" : counted(result.errors(), "error") + "\n")
                    + (tooMany ? "more than maxWarnings allows, " + counted(result.warnings(), "warning") + "\n" : "")
                    + "The report is " + reportFile.get() + ".");
        }
    }

    private static String counted(List<String> findings, String kind) {
        return findings.size() + " " + kind + (findings.size() == 1 ? "" : "s")
                + findings.stream()
                        .limit(LINES_SHOWN)
                        .map(line -> "\n  " + line)
                        .collect(Collectors.joining());
    }
}
