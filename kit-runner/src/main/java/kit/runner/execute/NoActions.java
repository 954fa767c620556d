package kit.runner.execute;

import kit.api.Outcome;
import org.jspecify.annotations.Nullable;

/** Ends a task that only groups others. It counts as executed if one of those did. */
final class NoActions implements Step {
    @Override
    public @Nullable Outcome apply(Work work) {
        if (!work.model.definition().steps().isEmpty()) {
            return null;
        }
        return work.neededWork ? Outcome.EXECUTED : Outcome.UP_TO_DATE;
    }
}
