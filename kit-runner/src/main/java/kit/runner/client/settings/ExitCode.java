package kit.runner.client.settings;

/** kit's exit codes. Scripts rely on them. */
public final class ExitCode {
    public static final int SUCCESS = 0;
    public static final int TASK_FAILED = 1;
    public static final int NOTHING_RAN = 2;
    public static final int INTERRUPTED = 130;

    private ExitCode() {}
}
