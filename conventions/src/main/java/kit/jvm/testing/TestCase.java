package kit.jvm.testing;

/**
 * One test's result. The {@code name} is what reports for machines call it and the {@code title} what people do. The
 * {@code line} is such as {@code MathTest.java:12}; it and the other texts are empty where they do not apply.
 */
public record TestCase(
        String className,
        String name,
        String title,
        Status status,
        long millis,
        String type,
        String message,
        String line,
        String trace,
        String output) {
    /** A test has FAILED by an assertion, and is BROKEN by anything else. */
    public enum Status {
        PASSED,
        SKIPPED,
        FAILED,
        BROKEN;

        boolean isFailure() {
            return this == FAILED || this == BROKEN;
        }
    }
}
