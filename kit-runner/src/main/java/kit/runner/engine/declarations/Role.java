package kit.runner.engine.declarations;

/** The kind of input or output that a member of a task is. */
public enum Role {
    VALUE,
    FILE,
    DIRECTORY,
    FILES,
    CLASSPATH,
    API_CLASSPATH,
    NESTED,
    OUTPUT_FILE,
    OUTPUT_DIRECTORY,
    OUTPUT_VALUE,
    LOCAL_STATE,
    CACHED_STATE,
    INTERNAL;

    public boolean isInputFiles() {
        return this == FILE || this == DIRECTORY || this == FILES || isClasspath();
    }

    public boolean isClasspath() {
        return this == CLASSPATH || this == API_CLASSPATH;
    }

    public boolean isInput() {
        return this == VALUE || this == NESTED || isInputFiles();
    }

    public boolean isOutputPath() {
        return this == OUTPUT_FILE || this == OUTPUT_DIRECTORY;
    }

    public boolean isWrittenPath() {
        return isOutputPath() || this == LOCAL_STATE || this == CACHED_STATE;
    }
}
