package kit.api;

import java.util.Optional;

/**
 * A task's outcome in this run. A finalizer or a later task can read it, and the task's own actions can add details.
 */
public interface TaskState {
    /** How the task ended; empty until it has. */
    Optional<Outcome> outcome();

    /** What made the task fail, if it did. */
    Optional<Throwable> failure();

    /** Whether the task's actions ran and did not report, with {@link #didWork(boolean)}, that they did no work. */
    boolean didWork();

    /**
     * Reports whether the action did any work. After {@code false}, the outcome is {@link Outcome#UP_TO_DATE}.
     *
     * @throws BuildException if the task's actions are not running
     */
    void didWork(boolean didWork);

    /**
     * Records a named number, such as a count of files, in the task's details in the {@code --summary} file.
     *
     * @throws BuildException if the task's actions are not running
     */
    void detail(String name, long value);
}
