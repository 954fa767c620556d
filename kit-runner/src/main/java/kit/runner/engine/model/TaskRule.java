package kit.runner.engine.model;

import java.util.function.Predicate;
import kit.api.Action;
import kit.api.Task;

/** An action for the tasks that a filter chooses. A {@code late} one runs only for scheduled tasks, after the others. */
record TaskRule(int sequence, boolean late, Predicate<TaskSlot<?>> filter, Hook<Task> hook) {
    @SuppressWarnings("unchecked") // The filter, or the provider's type, ensures that the task has the right type.
    static TaskRule of(ProjectModel project, boolean late, Predicate<TaskSlot<?>> filter, Action<?> action) {
        return new TaskRule(
                project.build().nextSequence(), late, filter, Hook.of((Action<Task>) action, project.scriptOwner()));
    }
}
