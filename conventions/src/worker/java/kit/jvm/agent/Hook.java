package kit.jvm.agent;

/** What a patched JDK method reports. Each hook has one listener, which gets up to two of the method's values. */
public enum Hook {
    /** A file's content or size is read. The value is a {@code String}, {@code File} or {@code Path}. */
    READ,
    /** A file is opened. The second value is a set of open options, or {@code RandomAccessFile}'s mode. */
    OPEN,
    /** A directory is listed. */
    LIST,
    /** Code asks whether a file exists, or what kind it is. */
    PROBE,
    /** A file is written, replaced or deleted. */
    WRITE,
    /** A directory is to be created. It may exist already. */
    CREATE_DIRECTORY,
    /** An environment variable is asked for by name. */
    VARIABLE,
    /** A piece of work is handed to a thread pool. */
    SUBMIT,
    /** A thread of a {@code ThreadPoolExecutor} takes up a piece of work. */
    ASSIGN,
    /** A fork-join task begins, perhaps in the middle of another on the same thread. */
    ENTER_TASK,
    /** The innermost fork-join task of this thread ends. */
    LEAVE_TASK,
    /** A class, given by name or as an object, is looked up or reflected on. */
    REFLECT,
    /** A class was looked up by name and not found. */
    MISSING_CLASS,
    /** A resource is looked up by name. */
    RESOURCE,
    /** A program is started. */
    PROCESS
}
