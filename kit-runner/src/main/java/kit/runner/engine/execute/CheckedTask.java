package kit.runner.engine.execute;

import java.util.List;
import kit.api.Outcome;
import kit.api.tree.Root;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.snapshot.Stamps;
import org.jspecify.annotations.Nullable;

/**
 * A task that had nothing to do when it was checked. In an equal model it has nothing to do as long as it has this
 * record, the stamps hold, and the same is true of every task that it waits for. It refers to no model.
 *
 * @param outputs what the check gave the task's consumers, if anything
 * @param hasValues whether the check restored output values, which only another check can do again
 */
public record CheckedTask(
        Outcome outcome,
        List<Reason> reasons,
        @Nullable List<Root> outputs,
        boolean hasValues,
        @Nullable TaskRecord record,
        List<Stamps> files) {}
