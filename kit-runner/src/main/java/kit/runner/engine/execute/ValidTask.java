package kit.runner.engine.execute;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import kit.api.internal.TaskDefinition;
import kit.api.platform.FileNames;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.runner.engine.declarations.BeanType;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.inputs.DiscoveredFingerprints;
import kit.runner.engine.inputs.Listings;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.MethodAction;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.outputs.Output;
import kit.runner.engine.outputs.TaskFiles;
import kit.runner.storage.history.Fingerprint;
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

    /** Whether the file is kit's, the task's own, or one that the task ignores. */
    boolean isNeverInput(Path file) {
        BuildModel build = files.context().build();
        ProjectModel owner = build.buildDirOwner(file);
        if (build.isKitsOwn(file) || (owner != null && owner.buildPath().equals(file))) {
            return true;
        }
        for (Output output : files.outputs()) {
            // An output directory elsewhere may hold sources too.
            if (output.inBuildDir() ? file.startsWith(output.path()) : file.equals(output.path())) {
                return true;
            }
        }
        return files.localState().stream().anyMatch(file::startsWith) || ignores(file);
    }

    boolean ignores(Path file) {
        Patterns observed = model().adHoc().observed();
        return !observed.excludes().isEmpty()
                && Objects.equals(file.getRoot(), model().dir().getRoot())
                && !observed.accepts(relativeName(file), file);
    }

    /** The file's path from the project's directory. */
    String relativeName(Path file) {
        return FileNames.relative(model().dir(), file).toString().replace(File.separatorChar, '/');
    }

    /** The discovered inputs of these stored names, as they are now. */
    Fingerprint discovered(RunContext run, List<String> names) {
        return new DiscoveredFingerprints(run.inputs().files(), this::isNeverInput).of(names);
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
