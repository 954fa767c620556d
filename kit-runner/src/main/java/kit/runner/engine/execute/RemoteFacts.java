package kit.runner.engine.execute;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kit.api.internal.files.FileNode;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.remote.RemoteTask;
import kit.runner.storage.history.DiscoveredInput;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.remote.RemoteAction;

/** Tells remote execution what a task reads and writes. */
final class RemoteFacts {
    private RemoteFacts() {}

    /** Call it before the task's record is replaced. */
    static RemoteTask.Facts of(RunContext run, ValidTask task, UpToDateCheck.CacheUse cacheUse) {
        TaskModel model = task.model();
        TaskRecord.Success last = task.files().lastSuccess();
        RemoteAction.Caching caching =
                switch (run.options().useCache() && !run.options().verify() ? cacheUse : UpToDateCheck.CacheUse.NONE) {
                    case LOAD_AND_STORE -> RemoteAction.Caching.LOAD_AND_STORE;
                    case STORE -> RemoteAction.Caching.STORE;
                    case NONE -> RemoteAction.Caching.NONE;
                };
        return new RemoteTask.Facts(
                model.path(),
                model.dir(),
                () -> inputs(
                        run, task, last == null ? List.of() : last.discovered().roots()),
                outputs(task, Role.OUTPUT_FILE),
                outputs(task, Role.OUTPUT_DIRECTORY),
                model::temporaryDir,
                caching,
                model.state()::ranRemotely);
    }

    private static List<Path> outputs(ValidTask task, Role role) {
        return task.declarations().where(role::equals).stream()
                .map(Declared::path)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The files that the task read last time are sent too, and so stay its inputs. */
    private static List<Root> inputs(RunContext run, ValidTask task, List<String> discoveredBefore) {
        task.model()
                .state()
                .reports()
                .discover(discoveredBefore.stream()
                        .map(DiscoveredInput::parse)
                        .filter(input -> input.kind() == DiscoveredInput.Kind.CONTENT)
                        .map(input -> run.places().path(input.name()))
                        .filter(file -> file.startsWith(run.places().root()) && Files.isRegularFile(file))
                        .toList());
        List<Root> roots = new ArrayList<>();
        task.declarations()
                .where(Role::isInputFiles)
                .forEach(input -> input.files().collect(FileNode.Purpose.READING, roots::add));
        task.model().state().reports().discovered().stream()
                .sorted()
                .map(Root::of)
                .forEach(roots::add);
        return roots.stream()
                .map(root -> root.without(task.scope().ownOutputs()))
                .toList();
    }
}
