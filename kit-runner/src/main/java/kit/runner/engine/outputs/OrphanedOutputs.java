package kit.runner.engine.outputs;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Footprint;
import kit.runner.engine.plan.Plan;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import org.jspecify.annotations.Nullable;

/**
 * Before a run, removes the files of tasks that are gone or now write elsewhere, where they lie in a build directory and
 * in the way of a scheduled task. Elsewhere they stay, since the task may be missing only because a property is not set.
 */
public final class OrphanedOutputs {
    private final OutputContext context;
    private final Plan<TaskSlot<?>> plan;
    private final Set<Path> touched = new HashSet<>();
    private final Set<Path> aboveTouched = new HashSet<>();

    private OrphanedOutputs(OutputContext context, Plan<TaskSlot<?>> plan) {
        this.context = context;
        this.plan = plan;
    }

    public static void remove(OutputContext context, Plan<TaskSlot<?>> plan) {
        OrphanedOutputs leftovers = new OrphanedOutputs(context, plan);
        int unscheduled = context.history().all().size();
        for (Plan.Node<TaskSlot<?>> node : plan.nodes()) {
            TaskRecord record = context.history().of(node.task().path());
            if (record != null) {
                leftovers.removeOf(record, node.footprint());
                unscheduled--;
            }
        }
        if (unscheduled > 0) {
            Set<String> scheduled = new HashSet<>();
            plan.nodes().forEach(node -> scheduled.add(node.task().path()));
            List.copyOf(context.history().all()).stream()
                    .filter(record -> !scheduled.contains(record.task()))
                    .forEach(record -> leftovers.removeOf(record, null));
        }
    }

    private void removeOf(TaskRecord record, @Nullable Footprint footprint) {
        List<Path> current = currentOutputs(record, footprint);
        if (current == null || areAt(record, current)) {
            return;
        }
        TaskSlot<?> slot = context.build().registeredTask(record.task());
        TaskModel model = slot == null ? null : slot.modelIfRealized();
        if (model != null && model.adHoc().keepsPrevious()) {
            return;
        }
        try (RemovedFiles.Removal removal = context.removed().begin("Cleaning up after task " + record.task())) {
            OwnedFiles.remove(context, record, written -> isInTheWay(written, current), removal);
        }
    }

    private boolean isInTheWay(WrittenFiles written, List<Path> current) {
        Path root = context.places().path(written.root());
        if (current.contains(root) || !context.isInBuildDir(root)) {
            return false;
        }
        if (touched.isEmpty()) {
            collectTouched();
        }
        return aboveTouched.contains(root)
                || Stream.iterate(root, Objects::nonNull, Path::getParent).anyMatch(touched::contains);
    }

    private boolean areAt(TaskRecord record, List<Path> current) {
        boolean same = record.outputs().size() == current.size();
        for (int i = 0; same && i < current.size(); i++) {
            same = context.places().isName(record.outputs().get(i).root(), current.get(i));
        }
        return same;
    }

    /** The outputs that the record's task declares now; null if they are not known. */
    private @Nullable List<Path> currentOutputs(TaskRecord record, @Nullable Footprint footprint) {
        if (footprint != null) {
            return footprint.outputsUnknown()
                    ? null
                    : footprint.outputs().stream().map(Footprint.Output::path).toList();
        }
        TaskSlot<?> slot = context.build().registeredTask(record.task());
        if (slot == null) {
            return record.madeByRule() ? null : List.of();
        }
        TaskModel model = slot.modelIfRealized();
        if (model == null) {
            return null;
        }
        List<Declared> outputs =
                Declarations.forPlanning(model.task(), model.adHoc()).where(Role::isOutputPath);
        return outputs.stream().allMatch(Declared::isKnown)
                ? outputs.stream().map(Declared::path).filter(Objects::nonNull).toList()
                : null;
    }

    private void collectTouched() {
        for (Plan.Node<TaskSlot<?>> node : plan.nodes()) {
            node.footprint().outputs().forEach(output -> touched.add(output.path()));
            node.footprint().reads().forEach(root -> touched.add(root.path()));
        }
        for (Path path : touched) {
            Path dir = path.getParent();
            while (dir != null && aboveTouched.add(dir)) {
                dir = dir.getParent();
            }
        }
    }
}
