package kit.api;

/** Messages about the build. They go to standard error, where {@code -q} and {@code -v} choose among them. */
public interface Logger {
    /** Shown only with {@code -v}. */
    void debug(String message);

    /** Shown unless {@code -q} is given. */
    void info(String message);

    /** Always shown, marked as a warning. */
    void warn(String message);

    /** Always shown. It does not fail the build. */
    void error(String message);
}
