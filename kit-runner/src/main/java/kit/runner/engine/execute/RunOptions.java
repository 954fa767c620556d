package kit.runner.engine.execute;

/** What the command line says about executing tasks, and when the run began. */
public record RunOptions(
        int jobs, boolean continueAfterFailure, boolean rerun, boolean useCache, boolean offline, long startNanos) {}
