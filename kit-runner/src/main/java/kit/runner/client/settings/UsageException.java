package kit.runner.client.settings;

/** Nothing can run, for a reason that the message gives in full. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
