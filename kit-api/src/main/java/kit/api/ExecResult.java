package kit.api;

/** How a program ended. Its {@code output} and {@code errorOutput} are empty unless they were captured. */
public record ExecResult(int exitCode, String output, String errorOutput) {}
