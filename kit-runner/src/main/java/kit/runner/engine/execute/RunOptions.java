package kit.runner.engine.execute;

import java.util.function.Predicate;

/**
 * The command line's options for executing tasks, and when the run began.
 *
 * @param rerun whether the task of a path must run even if it is up to date
 * @param verify whether every task runs from scratch, and must give the result that kit would have used
 */
public record RunOptions(
        int jobs,
        boolean continueAfterFailure,
        Predicate<String> rerun,
        boolean verify,
        boolean useCache,
        boolean offline,
        long startNanos) {}
