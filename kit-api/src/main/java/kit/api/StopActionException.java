package kit.api;

/** Thrown by a task's action to end that action. The task goes on with its next one. */
public final class StopActionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Ends the action when thrown. */
    public StopActionException() {}
}
