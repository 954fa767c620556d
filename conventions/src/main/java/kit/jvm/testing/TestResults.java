package kit.jvm.testing;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What all the JVMs of one test task reported. */
public final class TestResults {
    private static final int MESSAGE_LINES = 15;
    private static final int LINE_LENGTH = 1000;

    /** The tests of one class, and all that was printed while it ran. */
    record Suite(List<TestCase> cases, Printed out, Printed err) {
        long count(TestCase.Status status) {
            return cases.stream().filter(test -> test.status() == status).count();
        }

        long millis() {
            return cases.stream().mapToLong(TestCase::millis).sum();
        }
    }

    private final Instant start = Instant.now();
    private final Map<String, Suite> suites = new TreeMap<>();
    private final Set<String> unmatched = new LinkedHashSet<>();
    private final Set<String> troubles = new LinkedHashSet<>();
    private boolean anyFound;
    private boolean stopped;

    Instant start() {
        return start;
    }

    Suite suite(String className) {
        return suites.computeIfAbsent(className, unused -> new Suite(new ArrayList<>(), new Printed(), new Printed()));
    }

    /** Those that have tests, by class name. */
    Map<String, Suite> suites() {
        Map<String, Suite> found = new TreeMap<>(suites);
        found.values().removeIf(suite -> suite.cases().isEmpty());
        return found;
    }

    void found(int count) {
        anyFound |= count > 0;
    }

    void unmatched(String pattern) {
        unmatched.add(pattern);
    }

    /** Notes what went wrong with a JVM as a whole. */
    void trouble(String message) {
        troubles.add(message);
    }

    void stopped() {
        stopped = true;
    }

    public long passed() {
        return count(TestCase.Status.PASSED);
    }

    public long skipped() {
        return count(TestCase.Status.SKIPPED);
    }

    public long failed() {
        return count(TestCase.Status.FAILED) + count(TestCase.Status.BROKEN);
    }

    private long count(TestCase.Status status) {
        return suites.values().stream().mapToLong(suite -> suite.count(status)).sum();
    }

    /** Such as "12 passed, 1 skipped". */
    public String totals() {
        return passed() + " passed" + (failed() > 0 ? ", " + failed() + " failed" : "")
                + (skipped() > 0 ? ", " + skipped() + " skipped" : "");
    }

    List<TestCase> failures() {
        return suites.values().stream()
                .flatMap(suite -> suite.cases().stream())
                .filter(test -> test.status().isFailure())
                .toList();
    }

    /** Why the task fails, if it does. {@code filters} words those that were in force, and is empty if none were. */
    public Optional<String> verdict(Path report, String filters) {
        List<String> parts = new ArrayList<>(troubles);
        if (failed() > 0) {
            parts.add(failed() + " of " + (passed() + failed()) + (passed() + failed() == 1 ? " test" : " tests")
                    + " failed" + (stopped ? ", and the rest were not run" : "") + "\nThe report is in " + report);
            failures().forEach(test -> parts.add("\n" + describe(test)));
        }
        if (parts.isEmpty() && !unmatched.isEmpty()) {
            parts.add(
                    "no test matches " + unmatched.stream().collect(Collectors.joining("' or '", "'", "'"))
                            + "\nA pattern is a class, Class.method or package, and * stands for any text. With several projects, name one: :app:test.");
        } else if (parts.isEmpty() && !anyFound) {
            parts.add(
                    filters.isEmpty()
                            ? "there are test sources, but no test was found in them\nCheck that the tests have @Test, and that it is the annotation of the JUnit that the build declares."
                            : "no test is left by " + filters + "\nCorrect or remove the filter.");
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", parts));
    }

    private static String describe(TestCase test) {
        List<String> lines = test.message().strip().lines().toList();
        return test.className() + " > " + test.title() + (test.line().isEmpty() ? "" : " (" + test.line() + ")")
                + lines.stream()
                        .limit(MESSAGE_LINES)
                        .map(line ->
                                "\n  " + (line.length() > LINE_LENGTH ? line.substring(0, LINE_LENGTH) + "..." : line))
                        .collect(Collectors.joining())
                + (lines.size() > MESSAGE_LINES
                        ? "\n  ... and " + (lines.size() - MESSAGE_LINES) + " more lines in the report"
                        : "");
    }
}
