package kit.api;

import java.util.Optional;

/** What has become of a task in this run. A finalizer or a later task can ask it; the task's actions can add to it. */
public interface TaskState {
    /** How the task ended; empty until it has. */
    Optional<Outcome> outcome();

    /** What made the task fail, if it did. */
    Optional<Throwable> failure();

    /** Whether its actions ran and did not deny having done anything. */
    boolean didWork();

    /** Lets an action say that it found nothing to do. The outcome is then {@link Outcome#UP_TO_DATE}. */
    void didWork(boolean didWork);

    /** Adds a figure to the task's details in the summary file. */
    void detail(String name, long value);
}
