package kit.jvm.testing;

import java.util.List;

/** One test's result. The XML calls it by its {@code name}, and the console and the HTML by its {@code title}. */
record TestCase(
        String className, String name, String title, Status status, long millis, Cause cause, List<StoredText> output) {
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
        return new TestCase(className, "initializationError", title, status, 0, cause, List.of());
    }
}
