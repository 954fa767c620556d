package kit.runner.outputs;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kit.runner.files.RemovedFiles;
import kit.runner.history.TaskHistory;
import kit.runner.model.BuildModel;
import kit.runner.snapshot.Hash;
import kit.runner.snapshot.Places;
import kit.runner.snapshot.Snapshots;

/**
 * What the tasks of a run share when they look at outputs.
 *
 * @param swept the directories that are known to hold nothing stale
 */
public record OutputContext(
        BuildModel build,
        Places places,
        Snapshots snapshots,
        TaskHistory history,
        RemovedFiles removed,
        Set<Swept> swept) {
    /** A directory with the hash of its listing. */
    public record Swept(Path dir, Hash content) {}

    public OutputContext(
            BuildModel build, Places places, Snapshots snapshots, TaskHistory history, RemovedFiles removed) {
        this(build, places, snapshots, history, removed, ConcurrentHashMap.newKeySet());
    }

    /** Whether the path's name lies in a build directory. */
    public boolean isInBuildDir(Path path) {
        return build.buildDirOwner(path) != null;
    }
}
