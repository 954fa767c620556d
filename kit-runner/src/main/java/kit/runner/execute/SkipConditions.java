package kit.runner.execute;

import kit.api.Outcome;
import kit.api.internal.TaskDefinition;
import org.jspecify.annotations.Nullable;

/** Skips a task that is disabled, or for which an {@code onlyIf} does not hold. */
final class SkipConditions implements Step {
    @Override
    public @Nullable Outcome apply(Work work) {
        TaskDefinition definition = work.model.definition();
        if (!definition.enabled()) {
            work.because(Reason.Kind.DISABLED, "");
            return Outcome.SKIPPED;
        }
        for (TaskDefinition.Guard guard : definition.guards()) {
            if (!work.holds(guard)) {
                work.because(Reason.Kind.ONLY_IF, guard.reason());
                return Outcome.SKIPPED;
            }
        }
        return null;
    }
}
