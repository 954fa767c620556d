package kit.api.internal;

import kit.api.BuildException;
import org.jspecify.annotations.Nullable;

/** A failure with an explicit source line, for when that line is not in the stack trace. */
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

    /**
     * Attributes a failure in a convention's function to the line that set the value. A failure thrown from build
     * sources keeps its own line.
     */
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
