package kit.runner.engine.execute;

import java.nio.file.Path;
import kit.api.internal.TaskDefinition;
import kit.api.internal.files.Root;
import kit.runner.engine.declarations.BeanType;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.inputs.Listings;
import kit.runner.engine.model.MethodAction;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.outputs.TaskFiles;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import kit.runner.storage.snapshot.Snapshots;

/** A task whose values are computed and checked, and whose outputs have their places. */
record ValidTask(TaskScope scope, Declarations declarations, TaskFiles files, Listings listings) {
    TaskModel model() {
        return scope.model();
    }

    boolean hasOutputs() {
        return !files.outputs().isEmpty()
                || !declarations.where(role -> role == Role.OUTPUT_VALUE).isEmpty();
    }

    /** Whether kit records what the task reads and writes. */
    boolean isTracked() {
        return model().definition().untrackedReason() == null && hasOutputs();
    }

    boolean isCacheable() {
        return model().adHoc().isCacheable()
                || BeanType.of(model().task().getClass()).isCacheable();
    }

    /** Whether one of its actions takes {@code InputChanges}. */
    boolean wantsChanges() {
        for (TaskDefinition.Step step : model().definition().steps()) {
            if (step.action() instanceof MethodAction method && method.wantsChanges()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the task names this very file as an input, and so edits it in place if it is an output too. */
    boolean isInput(Path file) {
        return listings.isRoot(file);
    }

    /** Only a task that builds on its old outputs depends on its local state being as it left it. */
    Hash localState() {
        Hasher hasher = new Hasher();
        if (wantsChanges()) {
            Snapshots snapshots = files.context().snapshots();
            files.localState()
                    .forEach(path ->
                            hasher.add(snapshots.readAgain(Root.of(path)).hash()));
        }
        return hasher.finish();
    }
}
