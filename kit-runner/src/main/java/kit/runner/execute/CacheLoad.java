package kit.runner.execute;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import kit.api.BuildException;
import kit.api.Outcome;
import kit.runner.cache.BuildCache;
import kit.runner.cache.Entry;
import kit.runner.cache.Manifest;
import kit.runner.history.TaskRecord;
import kit.runner.history.Written;
import kit.runner.snapshot.Hash;
import org.jspecify.annotations.Nullable;

/** Takes the task's outputs from the build cache, if it has them. */
final class CacheLoad implements Step {
    @Override
    public @Nullable Outcome apply(Work work) throws IOException {
        Hash key = work.forced ? null : CacheKey.of(work);
        if (key == null) {
            return null;
        }
        BuildCache cache = requireNonNull(work.run.cache());
        try (Entry entry = cache.load(key, manifest -> fits(work, manifest))) {
            if (entry != null && restore(work, cache, entry)) {
                return Outcome.FROM_CACHE;
            }
        }
        work.because(Reason.Kind.NOT_CACHED, key.hex().substring(0, 12));
        return null;
    }

    private static boolean fits(Work work, Manifest manifest) {
        List<String> names =
                new ArrayList<>(work.outputs.stream().map(Work.Output::name).toList());
        names.addAll(work.cachedState.keySet());
        if (!names.equals(manifest.outputs().stream().map(Manifest.Output::name).toList())) {
            return false;
        }
        for (int i = 0; i < work.outputs.size(); i++) {
            boolean directory = work.outputs.get(i).directory();
            if (manifest.outputs().get(i).items().stream()
                    .anyMatch(item -> item.path().isEmpty() == directory)) {
                return false;
            }
        }
        return InputFingerprints.ofDiscovered(work, manifest.discovered())
                .hash()
                .equals(manifest.discoveredHash());
    }

    private static boolean restore(Work work, BuildCache cache, Entry entry) {
        Manifest manifest = entry.manifest();
        List<Path> roots = CacheStore.rootsOf(work);
        List<Path> claims = new ArrayList<>();
        for (int i = 0; i < work.outputs.size(); i++) {
            for (Manifest.Item item : manifest.outputs().get(i).items()) {
                claims.add(roots.get(i).resolve(item.path()));
            }
        }
        TaskRecord previous = work.previous();
        OutputRecorder recorder = Execution.makeRoom(work, false, claims);
        new OutputCleaner(work).removeLocalState();
        TaskRecord.Success success = null;
        try {
            entry.unpack(roots);
            if (OutputValues.restore(work, manifest.values())) {
                success = new TaskRecord.Success(
                        work.inputs,
                        InputFingerprints.ofDiscovered(work, manifest.discovered()),
                        manifest.values(),
                        Execution.localStateOf(work),
                        Set.copyOf(manifest.asked()));
            }
        } catch (IOException | UncheckedIOException | BuildException | InvalidPathException e) {
            cache.discard(manifest.key(), e);
        }
        List<Written> written = recorder.written();
        work.run
                .history()
                .put(work.record(written, work.localState, previous == null ? 0 : previous.millis(), success));
        if (success == null) {
            new OutputCleaner(work).removeAll();
            return false;
        }
        OutputRecorder.publish(work, written);
        return true;
    }
}
