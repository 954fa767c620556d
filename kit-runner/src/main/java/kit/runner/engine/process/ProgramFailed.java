package kit.runner.engine.process;

import kit.api.BuildException;

/** The Java program that had the user's terminal has ended with an unexpected code, which kit then exits with. */
public final class ProgramFailed extends BuildException {
    private static final long serialVersionUID = 1L;

    private final int exitCode;

    ProgramFailed(String message, int exitCode) {
        super(message);
        this.exitCode = exitCode;
    }

    public int exitCode() {
        return exitCode;
    }
}
