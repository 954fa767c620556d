package kit.runner.execute;

import static java.util.Objects.requireNonNull;

import java.util.List;
import kit.api.Outcome;
import org.jspecify.annotations.Nullable;

/** What happens to a task once it is its turn, in order. */
final class Pipeline {
    /** The steps that may find that the task need not execute. */
    private final List<Step> avoiding;

    private final Step executing = new Execution();
    private final Step storing = new CacheStore();

    Pipeline() {
        avoiding = List.of(
                new SkipConditions(),
                new Validation(),
                new NoActions(),
                new NoSource(),
                new InputFingerprints(),
                new UpToDateCheck(),
                new CacheLoad());
    }

    /** Null if the task must execute and its preparers have to run first. It then comes here again. */
    @Nullable
    Outcome run(Work work) throws Exception {
        work.reasons.clear();
        work.read.clear();
        for (Step step : avoiding) {
            Outcome outcome = step.apply(work);
            if (outcome != null) {
                return outcome;
            }
        }
        if (work.unprepared) {
            work.unprepared = false;
            return null;
        }
        Outcome outcome = requireNonNull(executing.apply(work));
        storing.apply(work);
        return outcome;
    }
}
