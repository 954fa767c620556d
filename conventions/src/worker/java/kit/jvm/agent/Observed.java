package kit.jvm.agent;

import java.nio.file.Path;
import java.nio.file.Paths;

/** An observed input: a file, variable or program that a piece of work read, with its state at the first access. */
public final class Observed {
    /** Which aspect of the input was observed. */
    public enum Kind {
        /** Whether the file exists, and whether it is a directory. */
        EXISTENCE,
        /** The file's permissions, and its target if it is a link. */
        ATTRIBUTES,
        /** The names in the directory. */
        LISTING,
        /** The file's content. */
        CONTENT,
        /** The environment variable's value. */
        VARIABLE,
        /** The content of the program that has this name on the {@code PATH}. */
        PROGRAM
    }

    /** Which aspect was observed. */
    public final Kind kind;
    /** An absolute path, or the name of a variable or program. */
    public final String what;
    /** As {@link States} writes it. */
    final String state;

    Observed(Kind kind, String what, String state) {
        this.kind = kind;
        this.what = what;
        this.state = state;
    }

    /** An observation of the input's current state. */
    public static Observed now(Kind kind, String what) {
        return new Observed(kind, what, States.of(kind, what));
    }

    /**
     * An observation of an input that was read at some point after {@code millis}. If the input has changed since that
     * time, its state is unknown.
     */
    public static Observed since(long millis, Kind kind, String what) {
        Observed now = now(kind, what);
        return now.wasModifiedAfter(millis) ? new Observed(kind, what, States.UNKNOWN) : now;
    }

    /** Whether {@link #what} is a path. */
    public boolean isFile() {
        return kind != Kind.VARIABLE && kind != Kind.PROGRAM;
    }

    /** Only for a file. */
    public Path path() {
        return Paths.get(what);
    }

    /** Whether the work found no such file. */
    public boolean wasMissing() {
        return state.equals(States.MISSING);
    }

    /** Whether the work read content that had been written after this time. */
    public boolean wasModifiedAfter(long millis) {
        return kind == Kind.CONTENT && States.isLaterThan(state, millis);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Observed
                && kind == ((Observed) other).kind
                && what.equals(((Observed) other).what)
                && state.equals(((Observed) other).state);
    }

    @Override
    public int hashCode() {
        return what.hashCode();
    }

    @Override
    public String toString() {
        return kind + " " + what;
    }
}
