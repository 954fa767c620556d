package kit.runner.execute;

import java.nio.file.Path;
import java.util.TreeMap;
import kit.runner.declare.BeanType;
import kit.runner.snapshot.Hash;
import kit.runner.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/** Names a task's result by all that decides it, and nothing that depends on where the checkout lies. */
final class CacheKey {
    private CacheKey() {}

    /** Null if the task's outputs are not to be cached. */
    static @Nullable Hash of(Work work) {
        boolean cacheable = work.model.adHoc().isCacheable()
                || BeanType.of(work.model.task().getClass()).isCacheable();
        if (work.run.cache() == null || !cacheable || !work.isTracked()) {
            return null;
        }
        // A task can read its own path and its outputs' places, so they count.
        Hasher key = new Hasher().add("kit cache key 1").add(work.model.path());
        new TreeMap<>(work.inputs).forEach((name, input) -> {
            if (!name.equals(InputFingerprints.LOCATION)) {
                key.add(name).add(input.hash());
            }
        });
        for (Work.Output output : work.outputs) {
            Path place = output.path().startsWith(work.run.places().root())
                    ? output.path()
                    : output.path().getFileName();
            key.add(output.name()).add(work.run.places().name(place)).add(output.directory() ? 1 : 0);
        }
        return key.finish();
    }
}
