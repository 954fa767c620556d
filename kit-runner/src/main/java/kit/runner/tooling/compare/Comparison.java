package kit.runner.tooling.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** How what Maven built in its copy of a project differs from what kit built in the project itself. */
public final class Comparison {
    private static final Patterns ARCHIVES = Patterns.ALL
            .including("*.jar", "*.war", "*.ear", "*.zip", "*.tar.gz")
            .excluding("original-*");
    private static final int SHOWN = 20;

    private final List<String> lines = new ArrayList<>();
    private int differences;
    private int archives;
    private int tests;
    private int failedTests;

    /** Compares one module. The name is for the report, and is empty for the root. */
    public void addModule(String name, Path mavenTarget, Path kitBuild) throws IOException {
        String prefix = name.isEmpty() ? "" : name + ": ";
        for (Path expected :
                TreeWalker.files(Root.of(mavenTarget).narrowed(ARCHIVES)).values()) {
            String file = String.valueOf(expected.getFileName());
            Path actual = kitBuild.resolve("libs").resolve(file);
            archives++;
            add(
                    prefix + file,
                    Files.isRegularFile(actual)
                            ? ArchiveDifferences.between(file, Files.readAllBytes(expected), Files.readAllBytes(actual))
                            : List.of("kit did not make it"));
        }
        TestTally maven = TestTally.of(reportsIn(mavenTarget, 2));
        TestTally kit = TestTally.of(Stream.concat(
                        reportsIn(kitBuild.resolve("test-results"), 2).stream(),
                        reportsIn(kitBuild.resolve("maven/goals"), 4).stream())
                .toList());
        tests += maven.total();
        failedTests += maven.failed().size();
        add(prefix + "tests", maven.differencesFrom(kit));
    }

    private static List<Path> reportsIn(Path dir, int depth) {
        Patterns reports = Patterns.ALL.excluding("**/test-classes");
        for (int below = 0; below < depth; below++) {
            reports = reports.including("*/".repeat(below) + "TEST-*.xml");
        }
        return List.copyOf(TreeWalker.files(Root.of(dir).narrowed(reports)).values());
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
