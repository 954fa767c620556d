package kit.api.internal;

import kit.api.BuildException;
import org.jspecify.annotations.Nullable;

/** A failure that knows its line, for when the stack trace does not pass through it. */
public final class Problem extends BuildException {
    private static final long serialVersionUID = 1L;

    private final transient Origin origin;

    public Problem(Origin origin, String message) {
        this(origin, message, null);
    }

    public Problem(Origin origin, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.origin = origin;
    }

    /** A convention's function that refuses a value blames the line that set it. A build's own has its own line. */
    public static BuildException withValue(Origin setAt, BuildException failure) {
        return !setAt.isKnown()
                        || failure instanceof Problem
                        || failure instanceof Problems
                        || Origin.inBuildSources(failure).isKnown()
                ? failure
                : new Problem(setAt, String.valueOf(failure.getMessage()), failure);
    }

    public Origin origin() {
        return origin;
    }
}
