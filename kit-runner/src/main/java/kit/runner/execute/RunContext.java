package kit.runner.execute;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import kit.runner.cache.BuildCache;
import kit.runner.history.Fingerprint;
import kit.runner.history.TaskHistory;
import kit.runner.model.BuildModel;
import kit.runner.snapshot.Classpaths;
import kit.runner.snapshot.Places;
import kit.runner.snapshot.Snapshots;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of all the tasks in a run share.
 *
 * @param tool kit itself, which is an input of every task
 * @param rescueDir where a file goes that kit must remove although someone has edited it
 * @param swept the directories, each with its content's hash, that are known to hold nothing stale
 * @param spoiled set when the process is no longer fit for another build
 */
public record RunContext(
        BuildModel build,
        Places places,
        Snapshots snapshots,
        Classpaths classpaths,
        TaskHistory history,
        @Nullable BuildCache cache,
        Listener listener,
        RunOptions options,
        Fingerprint tool,
        Path rescueDir,
        Set<List<Object>> swept,
        AtomicBoolean cancelled,
        AtomicBoolean spoiled) {
    boolean isInBuildDir(Path path) {
        return build.buildDirOwner(path) != null;
    }
}
