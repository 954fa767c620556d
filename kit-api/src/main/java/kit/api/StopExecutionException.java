package kit.api;

/** Thrown by a task's action to skip the task's remaining actions. The task succeeds. */
public final class StopExecutionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Ends the task when thrown. */
    public StopExecutionException() {}
}
