package kit.runner.engine.execute;

/** Why a task ran, or did not. The subject is a file, a property, a task or the user's own words. */
public record Reason(Kind kind, String subject) {
    /** Each kind has a message template, in which {@code %s} stands for the subject. */
    public enum Kind {
        FIRST_RUN("it has not run before"),
        UNFINISHED("its last run did not finish, or its files changed meanwhile"),
        NO_OUTPUTS("it declares no outputs"),
        UNTRACKED("its state is not tracked: %s"),
        UNTRACKABLE("it cannot be tracked, because %s"),
        RERUN("--rerun was given"),
        CONDITION("it is up to date only when %s"),
        CODE_CHANGED("the code of %s, or a value that the code captures, changed"),
        TOOL_CHANGED("kit or the Java version changed"),
        MOVED("the project has moved"),
        VALUE_CHANGED("'%s' changed"),
        FILE_ADDED("%s was added"),
        FILE_CHANGED("%s changed"),
        FILE_REMOVED("%s was removed"),
        MORE_FILES("and %s more files"),
        OUTPUT_MOVED("the path of the output '%s' changed"),
        OUTPUT_CHANGED("the output %s was changed"),
        OUTPUT_REMOVED("the output %s was removed"),
        NOT_CACHED("the cache has no entry %s"),
        NO_SOURCE("there are no files in '%s'"),
        DISABLED("it is disabled"),
        ONLY_IF("it runs only if %s"),
        BLOCKED("it needs %s, which did not succeed"),
        HALTED("the build stopped first"),
        DRY_RUN("--dry-run was given"),
        NOT_NEEDED("no task turned out to need it"),
        VARIABLE_CHANGED("the environment variable %s changed"),
        PROGRAM_CHANGED("the program %s changed"),
        OBSERVING_CHANGED("kit.observe or kit.observe.ignoreVariables changed"),
        FAILED("it failed last time with the same inputs"),
        VERIFY("--verify was given"),
        PARTIAL("its last run gave only a partial result");

        private final String wording;

        Kind(String wording) {
            this.wording = wording;
        }
    }

    static Reason of(Kind kind) {
        return new Reason(kind, "");
    }

    public String text() {
        return kind.wording.replace("%s", subject);
    }
}
