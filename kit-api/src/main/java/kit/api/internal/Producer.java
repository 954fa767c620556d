package kit.api.internal;

/** A task, constructed or not, as the values that it produces know it. */
public interface Producer {
    String path();

    /** Whether the task has ended in this run. */
    boolean hasEnded();

    /** Whether its actions are running. */
    boolean isRunning();
}
