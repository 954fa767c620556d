package kit.runner.execute;

import java.util.concurrent.atomic.AtomicBoolean;
import kit.runner.cache.BuildCache;
import kit.runner.inputs.InputFingerprints;
import kit.runner.outputs.OutputContext;
import kit.runner.snapshot.Places;
import kit.runner.snapshot.Snapshots;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of all the tasks in a run share.
 *
 * @param cache null if the run uses none
 * @param retireProcess to call when the process is no longer fit for another build
 */
public record RunContext(
        InputFingerprints.Shared inputs,
        OutputContext outputs,
        ActionRunner actions,
        @Nullable BuildCache cache,
        Listener listener,
        RunOptions options,
        AtomicBoolean cancelled,
        Runnable retireProcess) {
    Places places() {
        return outputs.places();
    }

    Snapshots snapshots() {
        return outputs.snapshots();
    }
}
