package kit.api.internal;

/** The task that produces a value or file. It need not be constructed yet. */
public interface Producer {
    String path();

    /** Whether the task has ended in this run. */
    boolean hasEnded();

    /** Whether its actions are running. */
    boolean isRunning();
}
