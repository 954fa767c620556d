package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.api.BuildException;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.inputs.TaskInputState;
import kit.runner.engine.outputs.Output;
import kit.runner.engine.outputs.OutputCleaner;
import kit.runner.engine.outputs.OutputPreparation;
import kit.runner.engine.outputs.OutputRecorder;
import kit.runner.engine.outputs.TaskFiles;
import kit.runner.storage.cache.BuildCache;
import kit.runner.storage.cache.Entry;
import kit.runner.storage.cache.Manifest;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Hash;

/** Takes a task's outputs from the build cache. */
final class CacheLoad {
    private final RunContext run;
    private final ValidTask task;
    private final TaskFiles files;
    private final TaskInputState inputs;
    private final BuildCache cache;
    /** Each set of observed inputs is hashed once, so that the record has the state for which the entry was chosen. */
    private final Map<List<String>, Fingerprint> discovered = new HashMap<>();

    CacheLoad(RunContext run, ValidTask task, TaskInputState inputs) {
        this.run = run;
        this.task = task;
        this.files = task.files();
        this.inputs = inputs;
        cache = requireNonNull(run.cache());
    }

    /** Returns whether the cache had a usable entry. */
    boolean load(Hash key) throws IOException {
        try (Entry entry = cache.load(key, names -> discovered(names).hash(), this::fits);
                RemovedFiles.Removal removal = files.beginRemoval()) {
            return entry != null && restore(entry, removal);
        }
    }

    /** The entry that {@link #load} would use. */
    Optional<Manifest> find(Hash key) throws IOException {
        try (Entry entry = cache.load(key, names -> discovered(names).hash(), this::fits)) {
            return Optional.ofNullable(entry).map(Entry::manifest);
        }
    }

    private Fingerprint discovered(List<String> names) {
        return discovered.computeIfAbsent(names, unused -> task.discovered(run, names));
    }

    private boolean fits(Manifest manifest) {
        List<String> names =
                new ArrayList<>(files.outputs().stream().map(Output::name).toList());
        names.addAll(files.cachedState().keySet());
        if (!names.equals(manifest.outputs().stream().map(Manifest.Output::name).toList())) {
            return false;
        }
        for (int i = 0; i < files.outputs().size(); i++) {
            boolean directory = files.outputs().get(i).directory();
            if (manifest.outputs().get(i).items().stream()
                    .anyMatch(item -> item.path().isEmpty() == directory)) {
                return false;
            }
        }
        return discovered(manifest.discovered()).hash().equals(manifest.discoveredHash());
    }

    private boolean restore(Entry entry, RemovedFiles.Removal removal) {
        Manifest manifest = entry.manifest();
        List<Path> roots = CacheStore.rootsOf(files);
        List<Path> claims = new ArrayList<>();
        for (int i = 0; i < files.outputs().size(); i++) {
            for (Manifest.Item item : manifest.outputs().get(i).items()) {
                claims.add(roots.get(i).resolve(item.path()));
            }
        }
        TaskRecord previous = files.record();
        OutputRecorder recorder = new OutputPreparation(files, removal)
                .prepare(new OutputPreparation.Writing(OutputPreparation.Keep.NONE, claims, true, task::isInput));
        OutputCleaner cleaner = new OutputCleaner(files, removal);
        cleaner.removeLocalState();
        TaskRecord.Success success = null;
        try {
            entry.unpack(roots);
            if (new OutputValues(run, task).restore(manifest.values())) {
                success = new TaskRecord.Success(
                        inputs.fingerprints(),
                        discovered(manifest.discovered()),
                        manifest.values(),
                        task.localState(),
                        Set.copyOf(manifest.asked()));
            }
        } catch (IOException | UncheckedIOException | BuildException | InvalidPathException e) {
            cache.discard(manifest.key(), e);
        }
        List<WrittenFiles> written = recorder.written();
        // Something may have deleted the files as they were unpacked.
        if (!Verification.of(manifest, run, task).isWithin(written)) {
            success = null;
        }
        files.store(written, previous == null ? 0 : previous.millis(), success);
        if (success == null) {
            cleaner.removeAll();
            return false;
        }
        files.publish(written);
        return true;
    }
}
