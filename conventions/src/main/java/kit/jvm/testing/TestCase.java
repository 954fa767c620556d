package kit.jvm.testing;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Stream;

/** One test's result. The XML calls it by its {@code name}, and the console and the HTML by its {@code title}.
 * The {@code otherFailures} are those of its other attempts, so a test that passed and has some is flaky. */
record TestCase(
        String className,
        String name,
        String title,
        Status status,
        long millis,
        Cause cause,
        List<StoredText> output,
        List<TestCase> otherFailures) {
    /** A test has FAILED by an assertion, and is BROKEN by anything else. */
    enum Status {
        PASSED,
        SKIPPED,
        FAILED,
        BROKEN;

        boolean isFailure() {
            return this == FAILED || this == BROKEN;
        }
    }

    /** A result for a class or a JVM as a whole. */
    static TestCase ofWhole(String className, String title, Status status, Cause cause) {
        return new TestCase(className, "initializationError", title, status, 0, cause, List.of(), List.of());
    }

    /** The result after another attempt. As in Surefire, a test that never passes keeps its first failure. */
    TestCase after(TestCase next) {
        if (next.status == Status.SKIPPED || (next.status == Status.PASSED && status == Status.PASSED)) {
            return this;
        }
        if (!status.isFailure()) {
            return next.with(otherFailures);
        }
        return next.status == Status.PASSED
                ? next.with(Lists.asList(with(List.of()), otherFailures.toArray(TestCase[]::new)))
                : with(Stream.concat(otherFailures.stream(), Stream.of(next)).toList());
    }

    private TestCase with(List<TestCase> failures) {
        return new TestCase(className, name, title, status, millis, cause, output, failures);
    }

    String label() {
        return className + " > " + title;
    }

    boolean isFlaky() {
        return status == Status.PASSED && !otherFailures.isEmpty();
    }
}
