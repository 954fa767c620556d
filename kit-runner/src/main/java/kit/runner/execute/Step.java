package kit.runner.execute;

import kit.api.Outcome;
import org.jspecify.annotations.Nullable;

/** One concern in running a task. */
@FunctionalInterface
interface Step {
    /** The outcome if this step settles it, or null to go on to the next. */
    @Nullable
    Outcome apply(Work work) throws Exception;
}
