package kit.runner.tooling.compare;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How what Maven built in its copy of a project differs from what kit built in the project itself. */
public final class Comparison {
    private static final Pattern ARCHIVE = Pattern.compile("(?!original-).*\\.([jwe]ar|zip|tar\\.gz)");
    private static final int SHOWN = 20;

    private final List<String> lines = new ArrayList<>();
    private int differences;
    private int archives;
    private int tests;
    private int failedTests;

    /** Compares one module. The name is for the report, and is empty for the root. */
    public void addModule(String name, Path mavenTarget, Path kitBuild) throws IOException {
        String prefix = name.isEmpty() ? "" : name + ": ";
        for (Path expected : filesIn(mavenTarget, 1, ARCHIVE)) {
            String file = String.valueOf(expected.getFileName());
            Path actual = kitBuild.resolve("libs").resolve(file);
            archives++;
            add(
                    prefix + file,
                    Files.isRegularFile(actual)
                            ? ArchiveDifferences.between(file, Files.readAllBytes(expected), Files.readAllBytes(actual))
                            : List.of("kit did not make it"));
        }
        TestTally maven = TestTally.of(reportsIn(List.of(mavenTarget), 2));
        TestTally kit = TestTally.of(Stream.concat(
                        reportsIn(List.of(kitBuild.resolve("test-results")), 2).stream(),
                        reportsIn(List.of(kitBuild.resolve("maven/goals")), 4).stream())
                .toList());
        tests += maven.total();
        failedTests += maven.failed().size();
        add(prefix + "tests", maven.differencesFrom(kit));
    }

    private static List<Path> reportsIn(List<Path> dirs, int depth) throws IOException {
        List<Path> reports = new ArrayList<>();
        for (Path dir : dirs) {
            reports.addAll(filesIn(dir, depth, Pattern.compile("TEST-.*\\.xml")));
        }
        reports.removeIf(report -> Iterables.contains(report, Path.of("test-classes")));
        return reports;
    }

    private static List<Path> filesIn(Path dir, int depth, Pattern name) throws IOException {
        if (!Files.isDirectory(dir)) {
            return List.of();
        }
        try (Stream<Path> found = Files.find(
                dir,
                depth,
                (file, stat) -> stat.isRegularFile()
                        && name.matcher(String.valueOf(file.getFileName())).matches())) {
            return found.sorted().toList();
        }
    }

    /** Adds differences under a heading. */
    public void add(String heading, List<String> found) {
        differences += found.size();
        if (!found.isEmpty()) {
            lines.add(heading);
            found.stream().limit(SHOWN).forEach(line -> lines.add("  " + line));
        }
        if (found.size() > SHOWN) {
            lines.add("  ... and " + (found.size() - SHOWN) + " more");
        }
    }

    public boolean isEqual() {
        return differences == 0;
    }

    /** The differences, and a last line with the verdict. */
    public String text() {
        String compared = archives + (archives == 1 ? " archive" : " archives") + " and " + tests
                + (tests == 1 ? " test" : " tests");
        return lines.stream().map(line -> line + "\n").collect(Collectors.joining())
                + (isEqual()
                        ? "Maven and kit agree on " + compared
                                + (failedTests == 0 ? "." : ", of which " + failedTests + " failed with both.")
                        : differences + (differences == 1 ? " difference" : " differences")
                                + " between Maven and kit, in " + compared + ".");
    }
}
