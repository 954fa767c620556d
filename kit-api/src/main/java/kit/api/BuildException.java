package kit.api;

import org.jspecify.annotations.Nullable;

/**
 * A failure with a message for the user. kit shows the message with the line of the build that caused it, and without
 * the exception's class. Put the cause on the first line and the fix on the next.
 */
public class BuildException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A failure with this message. */
    public BuildException(String message) {
        super(message);
    }

    /** A failure with this message; {@code --stacktrace} shows the cause. */
    public BuildException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
