package kit.jvm.testing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What all the JVMs of one test task reported. */
final class TestResults {
    private static final int MESSAGE_LINES = 15;
    private static final int LINE_LENGTH = 1000;
    private static final int NAMED_CLASSES = 20;
    private static final int SHOWN_FAILURES = 1000;

    /** The tests of one class, and all that was printed while it ran. */
    record Suite(List<TestCase> cases, Spool.Log out, Spool.Log err) {
        long count(TestCase.Status status) {
            return cases.stream().filter(test -> test.status() == status).count();
        }

        long millis() {
            return cases.stream().mapToLong(TestCase::millis).sum();
        }
    }

    private final Instant start = Instant.now();
    private final Spool spool;
    private final Spool.Log otherOutput;
    private final Map<String, Suite> suites = new TreeMap<>();
    private final Multiset<TestCase.Status> counts = EnumMultiset.create(TestCase.Status.class);
    private final Set<String> unmatched = new LinkedHashSet<>();
    private final Set<String> troubles = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Multiset<String> notRun = TreeMultiset.create();
    private final IdentityHashMap<TestCase, String> owners = new IdentityHashMap<>();
    private final Map<String, Long> millisByOwner = new TreeMap<>();
    private boolean anyFound;
    private boolean stopped;

    TestResults(Spool spool) {
        this.spool = spool;
        otherOutput = spool.newLog();
    }

    Instant start() {
        return start;
    }

    Suite suite(String className) {
        return suites.computeIfAbsent(
                className, unused -> new Suite(new ArrayList<>(), spool.newLog(), spool.newLog()));
    }

    /** Those that have tests or output, by class name. */
    Map<String, Suite> suites() {
        Map<String, Suite> found = new TreeMap<>(suites);
        found.values()
                .removeIf(suite -> suite.cases().isEmpty()
                        && suite.out().size() + suite.err().size() == 0);
        return found;
    }

    /** What was printed while no test class ran, and what the JVMs printed natively. */
    Spool.Log otherOutput() {
        return otherOutput;
    }

    Spool.Log newLog() {
        return spool.newLog();
    }

    void add(TestCase test) {
        add(ClassFiles.topLevel(test.className()), test);
    }

    /** The owner is the top-level class whose run the test was part of. */
    void add(String owner, TestCase test) {
        owners.put(test, owner);
        suite(test.className()).cases().add(test);
        counts.add(test.status());
    }

    /** Takes back a result, for a test that was tried again. */
    @SuppressWarnings("ReferenceEquality") // Compares by identity, since two tests can have equal results.
    void remove(TestCase test) {
        suite(test.className()).cases().removeIf(other -> other == test);
        owners.remove(test);
        counts.remove(test.status());
    }

    /** Adds the earlier results and output of the classes that did not run. */
    void keep(Map<String, TestHistory.Passed> kept, Map<String, TestHistory.Printed> output, Filters filters) {
        kept.forEach((owner, passed) -> passed.tests().forEach(test -> {
            TestHistory.Printed printed = output.get(test.className());
            if (printed != null) {
                suites.computeIfAbsent(
                        test.className(),
                        unused -> new Suite(
                                new ArrayList<>(), spool.existing(printed.out()), spool.existing(printed.err())));
            }
            add(owner, test);
            anyFound = true;
        }));
        if (!kept.isEmpty()) {
            // No JVM has seen all classes, so the results decide whether a pattern matches.
            List<String> names = new ArrayList<>();
            owners.forEach((test, owner) -> names.addAll(List.of(
                    owner + ".",
                    test.className() + ".",
                    test.className() + "." + test.name().replaceFirst("(?s)[(\\[].*", ""))));
            unmatched.clear();
            filters.tests().stream()
                    .filter(pattern -> !TestPattern.matches(pattern, names))
                    .forEach(unmatched::add);
        }
    }

    /** Notes that a top-level class has run for this long. */
    void ran(String owner, long millis) {
        millisByOwner.merge(owner, millis, Long::sum);
    }

    /** The top-level classes that ran this time, with their durations. */
    Map<String, Long> millisByOwner() {
        return millisByOwner;
    }

    ListMultimap<String, TestCase> byOwner() {
        ListMultimap<String, TestCase> byOwner =
                MultimapBuilder.treeKeys().arrayListValues().build();
        suites.values()
                .forEach(suite -> suite.cases().forEach(test -> byOwner.put(requireNonNull(owners.get(test)), test)));
        return byOwner;
    }

    /** The files of the classes that printed something. */
    Map<String, TestHistory.Printed> printed() {
        return Maps.transformValues(
                Maps.filterValues(
                        suites, suite -> suite.out().size() + suite.err().size() > 0),
                suite -> new TestHistory.Printed(suite.out().name(), suite.err().name()));
    }

    boolean hasUnmatched() {
        return !unmatched.isEmpty();
    }

    /** Whether some tests failed, and nothing else went wrong. */
    boolean onlyTestsFailed() {
        return failed() > 0 && troubles.isEmpty() && unmatched.isEmpty();
    }

    List<TestCase> flaky() {
        return suites.values().stream()
                .flatMap(suite -> suite.cases().stream())
                .filter(TestCase::isFlaky)
                .toList();
    }

    /** Notes that a test of this class never started, because its JVM ended early. */
    void notRun(String className) {
        notRun.add(className);
    }

    void warn(String message) {
        warnings.add(message);
    }

    /** What the user should know although it does not fail the task. */
    List<String> warnings() {
        return List.copyOf(warnings);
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

    long passed() {
        return count(TestCase.Status.PASSED);
    }

    long skipped() {
        return count(TestCase.Status.SKIPPED);
    }

    long failed() {
        return count(TestCase.Status.FAILED) + count(TestCase.Status.BROKEN);
    }

    private long count(TestCase.Status status) {
        return counts.count(status);
    }

    /** Such as "12 passed, 1 skipped". */
    String totals() {
        int flaky = flaky().size();
        return passed() + " passed" + (flaky > 0 ? " (" + flaky + " flaky)" : "")
                + (failed() > 0 ? ", " + failed() + " failed" : "")
                + (skipped() > 0 ? ", " + skipped() + " skipped" : "");
    }

    List<TestCase> failures() {
        return suites.values().stream()
                .flatMap(suite -> suite.cases().stream())
                .filter(test -> test.status().isFailure())
                .toList();
    }

    /** Why the task fails, if it does. */
    Optional<String> verdict(Path report, Filters selection) {
        String filters = selection.inWords();
        List<String> parts = new ArrayList<>(troubles);
        if (!notRun.isEmpty()) {
            int more = notRun.elementSet().size() - NAMED_CLASSES;
            parts.add(notRun.size() + (notRun.size() == 1 ? " test was" : " tests were") + " not run, in "
                    + notRun.elementSet().stream().limit(NAMED_CLASSES).collect(Collectors.joining(", "))
                    + (more > 0 ? " and " + more + " more classes that the report names" : ""));
        }
        if (failed() > 0) {
            parts.add(failed() + " of " + (passed() + failed()) + (passed() + failed() == 1 ? " test" : " tests")
                    + " failed" + (stopped ? ", and the rest were not run" : "") + "\nThe report is in " + report);
            failures().stream().limit(SHOWN_FAILURES).forEach(test -> parts.add("\n" + describe(test)));
            if (failed() > SHOWN_FAILURES) {
                parts.add("\n... and " + (failed() - SHOWN_FAILURES) + " more in the report");
            }
        }
        if (parts.isEmpty() && !unmatched.isEmpty()) {
            parts.add(
                    "no test matches " + unmatched.stream().collect(Collectors.joining("' or '", "'", "'"))
                            + "\nA pattern is a class, Class.method or package, and * stands for any text. With several projects, name one: :app:test.");
        } else if (parts.isEmpty() && !anyFound) {
            parts.add(
                    filters.isEmpty()
                            ? "there are test sources, but no test was found in them\nCheck that the tests have @Test, and that it is the annotation of the JUnit that the build declares."
                            : "no test matches " + filters + "\nCorrect or remove the filter.");
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", parts));
    }

    /** Whether nothing is wrong, except perhaps that no test was found. */
    boolean onlyLacksTests() {
        return troubles.isEmpty() && notRun.isEmpty() && failed() == 0 && unmatched.isEmpty();
    }

    private static String describe(TestCase test) {
        return test.label()
                + (test.cause().line().isEmpty() ? "" : " (" + test.cause().line() + ")")
                + accountOf(test).lines().map(line -> "\n  " + line).collect(Collectors.joining());
    }

    /** What the console shows of a failure below its heading. */
    static String accountOf(TestCase test) {
        if (!test.cause().account().isEmpty()) {
            return test.cause().account();
        }
        List<String> lines = test.cause().message().strip().lines().toList();
        return lines.stream()
                        .limit(MESSAGE_LINES)
                        .map(line -> line.length() > LINE_LENGTH ? line.substring(0, LINE_LENGTH) + "..." : line)
                        .collect(Collectors.joining("\n"))
                + (lines.size() > MESSAGE_LINES
                        ? "\n... and " + (lines.size() - MESSAGE_LINES) + " more lines in the report"
                        : "");
    }
}
