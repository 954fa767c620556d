package kit.runner.engine.execute;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import kit.runner.engine.inputs.InputFingerprints;
import kit.runner.engine.outputs.OutputContext;
import kit.runner.engine.remote.RemoteBuild;
import kit.runner.storage.cache.BuildCache;
import kit.runner.storage.snapshot.PortablePaths;
import kit.runner.storage.snapshot.Snapshots;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of all the tasks in a run share.
 *
 * @param ignoredVariables chooses the environment variables that are never observed inputs
 * @param cache null if the run uses none
 * @param remote null if the run has no remote execution servers
 * @param retireProcess to call when the process is no longer fit for another build
 */
public record RunContext(
        InputFingerprints.Shared inputs,
        OutputContext outputs,
        ActionRunner actions,
        Predicate<String> ignoredVariables,
        @Nullable BuildCache cache,
        @Nullable RemoteBuild remote,
        Listener listener,
        RunOptions options,
        AtomicBoolean cancelled,
        Runnable retireProcess) {
    PortablePaths places() {
        return outputs.places();
    }

    Snapshots snapshots() {
        return outputs.snapshots();
    }
}
