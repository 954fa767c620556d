package kit.jvm.compile;

/** kit cannot be sure which files an edit affects. The message completes "Compiling all of the task, since ...". */
final class MustCompileAll extends Exception {
    private static final long serialVersionUID = 1L;

    MustCompileAll(String reason) {
        super(reason, null, false, false);
    }
}
