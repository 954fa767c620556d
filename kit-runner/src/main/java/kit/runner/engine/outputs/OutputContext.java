package kit.runner.engine.outputs;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.model.BuildModel;
import kit.runner.storage.history.TaskHistory;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.PortablePaths;
import kit.runner.storage.snapshot.Snapshots;

/**
 * What the tasks of a run share when they look at outputs.
 *
 * @param swept the directories that are known to hold nothing stale
 */
public record OutputContext(
        BuildModel build,
        PortablePaths places,
        Snapshots snapshots,
        TaskHistory history,
        RemovedFiles removed,
        Set<Swept> swept) {
    /** A directory with the hash of its listing. */
    public record Swept(Path dir, Hash content) {}

    public OutputContext(
            BuildModel build, PortablePaths places, Snapshots snapshots, TaskHistory history, RemovedFiles removed) {
        this(build, places, snapshots, history, removed, ConcurrentHashMap.newKeySet());
    }

    /** Whether the path's name lies in a build directory. */
    public boolean isInBuildDir(Path path) {
        return build.buildDirOwner(path) != null;
    }
}
