package kit.api;

/**
 * Runs programs from a task action, and waits for them. A timeout or Ctrl-C ends them with all that they started.
 *
 * <pre>{@code
 * String commit = project.exec(e -> e.commandLine("git", "rev-parse", "HEAD").captureOutput.set(true)).output();
 * }</pre>
 */
public interface ProcessOperations {
    /** Runs a program. An exit code that is not expected is a failure. */
    ExecResult exec(Action<? super ExecSpec> spec);

    /** Runs a Java class in a new JVM. An exit code that is not expected is a failure. */
    ExecResult javaexec(Action<? super JavaExecSpec> spec);
}
