package kit.api;

import java.util.List;

/** The tasks that a run has scheduled; see {@link Project#whenPlanned}. */
public interface TaskPlan {
    /** The tasks, each after those that it waits for. */
    List<Task> tasks();

    /** Whether the task with this path, such as {@code :app:test}, is scheduled. */
    boolean contains(String path);

    /** The scheduled tasks that this one needs directly. */
    List<Task> dependenciesOf(Task task);
}
