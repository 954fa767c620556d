package kit.runner.engine.execute;

import java.nio.file.Path;
import java.util.Optional;
import java.util.TreeMap;
import kit.api.internal.TaskDefinition;
import kit.runner.engine.inputs.TaskInputState;
import kit.runner.engine.outputs.Output;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/**
 * Computes a task's cache key from everything that determines its result. The key does not depend on the checkout's
 * location.
 */
final class CacheKey {
    /** Earlier versions left some inputs out, so their entries may be wrong and must never match. */
    private static final String VERSION = "kit cache key 3";

    private CacheKey() {}

    /** Empty if the task's outputs are not to be cached. */
    static Optional<Hash> of(RunContext run, ValidTask task, TaskInputState inputs) {
        if (run.cache() == null || !task.isCacheable() || task.files().buildsOnEarlierFiles()) {
            return Optional.empty();
        }
        for (TaskDefinition.Guard guard : task.model().adHoc().cacheConditions()) {
            if (!task.scope().holds(guard)) {
                task.model().task().logger().debug(task.model().path() + " is cached only if " + guard.reason() + ".");
                return Optional.empty();
            }
        }
        // A task can read its own path and the paths of its outputs, so these are part of the key.
        Hasher key = new Hasher().add(VERSION).add(task.model().path());
        new TreeMap<>(inputs.fingerprints()).forEach((name, input) -> {
            if (!name.equals(TaskInputState.LOCATION)) {
                key.add(name).add(input.hash());
            }
        });
        for (Output output : task.files().outputs()) {
            Path place = output.path().startsWith(run.places().root())
                    ? output.path()
                    : output.path().getFileName();
            key.add(output.name()).add(run.places().name(place)).add(output.directory() ? 1 : 0);
        }
        return Optional.of(key.finish());
    }
}
