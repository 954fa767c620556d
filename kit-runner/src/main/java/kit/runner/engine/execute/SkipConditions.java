package kit.runner.engine.execute;

import java.util.Optional;
import kit.api.internal.TaskDefinition;

/** Finds out whether a task is disabled, or has an {@code onlyIf} that does not hold. */
final class SkipConditions {
    private SkipConditions() {}

    /** The reason to skip the task, if there is one. */
    static Optional<Reason> check(TaskScope scope) {
        TaskDefinition definition = scope.model().definition();
        if (!definition.enabled()) {
            return Optional.of(Reason.of(Reason.Kind.DISABLED));
        }
        for (TaskDefinition.Guard guard : definition.guards()) {
            if (!scope.holds(guard)) {
                return Optional.of(new Reason(Reason.Kind.ONLY_IF, guard.reason()));
            }
        }
        return Optional.empty();
    }
}
