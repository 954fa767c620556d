package kit.jvm.agent;

/** What code does with a file. */
public enum Access {
    /** It asks whether the file exists, or what kind it is. */
    PROBE(Observed.Kind.EXISTENCE),
    /** It asks for the file's permissions, or for a link's target. */
    INSPECT(Observed.Kind.ATTRIBUTES),
    /** It lists the names in the directory. */
    LIST(Observed.Kind.LISTING),
    /** It asks for the file's size or time. */
    MEASURE(Observed.Kind.CONTENT),
    /** It reads the content. */
    READ(Observed.Kind.CONTENT),
    /** It creates the file, or replaces all its content. */
    WRITE(null),
    /** It may change the file or create it, and keeps what is there, as appending does. */
    UPDATE(null),
    /** It deletes the file, or moves it away. */
    DELETE(null),
    /** It creates the directory unless that exists. */
    CREATE_DIRECTORY(null);

    /** What the access depends on; null if it writes. */
    final Observed.Kind kind;

    Access(Observed.Kind kind) {
        this.kind = kind;
    }

    static Access of(Hook hook) {
        return valueOf(hook.name());
    }

    /** Whether the access is a way of reading. */
    public boolean reads() {
        return kind != null;
    }
}
