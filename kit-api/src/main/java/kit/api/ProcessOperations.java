package kit.api;

/**
 * Runs programs from a task action, and waits for them. A timeout or Ctrl-C kills them and their child processes.
 *
 * <pre>{@code
 * String commit = project.exec(e -> e.commandLine("git", "rev-parse", "HEAD").captureOutput.set(true)).output();
 * }</pre>
 */
public interface ProcessOperations {
    /**
     * Runs a program.
     *
     * @throws BuildException if the program cannot be started, or its exit code is not in {@code expectedExitCodes}
     */
    ExecResult exec(Action<? super ExecSpec> spec);

    /**
     * Runs a Java class in a new JVM.
     *
     * @throws BuildException if there is no class to run, or the exit code is not in {@code expectedExitCodes}
     */
    ExecResult javaexec(Action<? super JavaExecSpec> spec);
}
