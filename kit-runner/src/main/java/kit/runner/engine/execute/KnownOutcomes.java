package kit.runner.engine.execute;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import kit.api.Outcome;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.outputs.OutputContext;
import kit.runner.engine.plan.Plan;
import org.jspecify.annotations.Nullable;

/** Tells which tasks of one run need no check, because an earlier check of them still holds. */
final class KnownOutcomes {
    private final Map<String, CheckedTask> checked;
    private final Plan<TaskSlot<?>> plan;
    private final OutputContext outputs;

    /** For each task that has ended: whether it did so as the earlier check found. */
    private final AtomicReferenceArray<Boolean> asBefore;

    /** The stamps of all the {@code checked} tasks must hold. */
    KnownOutcomes(Map<String, CheckedTask> checked, Plan<TaskSlot<?>> plan, OutputContext outputs) {
        this.checked = checked;
        this.plan = plan;
        this.outputs = outputs;
        asBefore = new AtomicReferenceArray<>(plan.nodes().size());
    }

    /** Whether all the tasks that this one waits for have left everything as it was. */
    boolean isUndisturbed(int task) {
        for (int earlier : plan.nodes().get(task).waitsFor()) {
            if (!Boolean.TRUE.equals(asBefore.get(earlier))) {
                return false;
            }
        }
        return !outputs.snapshots().anythingMayHaveChanged();
    }

    /** The earlier check of a task whose turn has come; null if there is none that holds. */
    @SuppressWarnings("ReferenceEquality") // A record that was stored again is a new object, and equals would be slow.
    @Nullable
    CheckedTask of(int task) {
        String path = plan.nodes().get(task).task().path();
        CheckedTask earlier = checked.get(path);
        return earlier != null && earlier.record() == outputs.history().of(path) && isUndisturbed(task)
                ? earlier
                : null;
    }

    /** Does to the model what a check would. Empty if the task must be checked. */
    Optional<Pipeline.Decision> replay(int task, @Nullable CheckedTask earlier) {
        if (earlier == null || earlier.hasValues()) {
            return Optional.empty();
        }
        if (earlier.outputs() != null) {
            plan.nodes().get(task).task().realize().state().outputRoots(earlier.outputs());
        }
        return Optional.of(new Pipeline.Avoided(earlier.outcome(), earlier.reasons()));
    }

    /** {@code earlier} is what {@link #of} gave, and null for a task that had no turn. */
    void ended(int task, @Nullable CheckedTask earlier, Outcome outcome) {
        asBefore.set(task, earlier == null ? outcome == Outcome.NOT_RUN : earlier.outcome() == outcome);
    }
}
