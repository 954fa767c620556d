package kit.jvm.agent;

/** What code does with a file. The first three are ways of reading, from the weakest to the strongest. */
public enum Access {
    /** It asks whether the file exists, or what kind it is. */
    PROBE,
    /** It lists the names in the directory. */
    LIST,
    /** It reads the content. */
    READ,
    /** It writes, replaces or deletes the file. */
    WRITE,
    /** It creates the directory unless that exists. */
    CREATE_DIRECTORY;

    static Access of(Hook hook) {
        return valueOf(hook.name());
    }

    /** Whether the access is a way of reading. */
    public boolean reads() {
        return compareTo(READ) <= 0;
    }
}
