package kit.jvm.agent;

/** What a patched JDK method reports. Each hook has one listener, which gets up to two of the method's values. */
public enum Hook {
    // The hooks for files are named as the values of Access. Their value is a String, a File or a Path.
    PROBE,
    INSPECT,
    LIST,
    MEASURE,
    READ,
    WRITE,
    UPDATE,
    DELETE,
    CREATE_DIRECTORY,
    /** A file is opened. The second value is a set of options, a {@code RandomAccessFile}'s mode, or whether to append. */
    OPEN,
    /** A program is started. The value is its {@code ProcessBuilder}. */
    PROCESS,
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
    /** A class's initializer ends. The value is the class. */
    INITIALIZED,
    /** A library's cache of the project's objects is used. */
    LIBRARY_CACHE
}
