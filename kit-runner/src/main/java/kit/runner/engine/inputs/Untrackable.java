package kit.runner.engine.inputs;

/** Says that a task's code can reach state that kit cannot compare between runs. The message completes "because ...". */
final class Untrackable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Untrackable(String message) {
        super(message, null, false, false);
    }
}
