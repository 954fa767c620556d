package kit.runner.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import kit.api.Outcome;
import kit.api.internal.files.FileStat;
import kit.api.internal.files.Root;
import kit.runner.files.Directories;
import kit.runner.history.Fingerprint;
import kit.runner.history.TaskRecord;
import kit.runner.history.Written;
import kit.runner.snapshot.Hash;
import kit.runner.snapshot.Hasher;
import kit.runner.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/** Makes room for a task's outputs, runs its actions, and records what they did, on failure too. */
final class Execution implements Step {
    @Override
    public Outcome apply(Work work) throws Exception {
        work.run.listener().executing(work.model.path(), work.reasons, work.model.state()::details);
        if (!work.isTracked()) {
            runUntracked(work);
        } else {
            TaskRecord.Success last = work.previousSuccess();
            Set<String> askedBefore = last == null ? Set.of() : last.asked();
            if (!runTracked(work, Changes.of(work), askedBefore)) {
                runTracked(work, Changes.fromScratch(work), work.asked);
            }
        }
        return work.model.state().didWork() ? Outcome.EXECUTED : Outcome.UP_TO_DATE;
    }

    private static void runUntracked(Work work) throws Exception {
        if (work.model.definition().untrackedReason() == null) {
            new OutputCleaner(work).removePrevious(written -> true);
        }
        if (!work.ownOutputs().isEmpty()) {
            work.run.history().put(work.record(List.of(), work.ownOutputs(), 0, null));
        }
        createDirectories(work);
        try {
            Actions.run(work, Changes.fromScratch(work));
            OutputValues.capture(work);
        } finally {
            work.run.snapshots().forgetAll();
        }
    }

    /** False if the task built on its old outputs and did not look at all that had changed. */
    private static boolean runTracked(Work work, Changes changes, Set<String> askedBefore) throws Exception {
        TaskRecord previous = work.previous();
        OutputRecorder recorder =
                makeRoom(work, changes.isIncremental() || work.model.adHoc().keepsPrevious(), work.claims());
        long startedAt = System.currentTimeMillis();
        Map<String, byte[]> values;
        try {
            Actions.run(work, changes);
            work.asked = changes.asked(askedBefore);
            values = changes.wereMissed() ? null : OutputValues.capture(work);
        } catch (Exception | Error e) {
            recordFailure(work, recorder, changes.isIncremental() ? previous : null);
            throw e;
        }
        if (work.outputs.isEmpty()) {
            work.run.snapshots().forgetAll();
        }
        List<Written> written = recorder.written();
        TaskRecord.Success success = null;
        try {
            recorder.refuseTaken(written);
            success = values == null ? null : successOf(work, values, startedAt);
        } finally {
            work.run
                    .history()
                    .put(work.record(written, work.localState, System.currentTimeMillis() - startedAt, success));
        }
        OutputRecorder.publish(work, written);
        work.reusable = success != null && !recorder.sharesWithStrangers();
        return values != null;
    }

    /** Removes what must go, and marks the task as unfinished until a new record says otherwise. */
    static OutputRecorder makeRoom(Work work, boolean keep, @Nullable Collection<Path> claims) {
        TaskRecord previous = work.previous();
        OutputCleaner cleaner = new OutputCleaner(work);
        Set<String> roots = work.outputs.stream()
                .map(output -> work.run.places().name(output.path()))
                .collect(Collectors.toSet());
        cleaner.removePrevious(written -> !keep || !roots.contains(written.root()) || isDamagedFile(work, written));
        if (previous != null) {
            previous.outputs().stream()
                    .filter(written -> !roots.contains(written.root()))
                    .forEach(written -> OutputCleaner.pruneInBuildDir(
                            work.run, work.run.places().path(written.root())));
        }
        cleaner.removeStale();
        createDirectories(work);
        TaskRecord left = work.previous();
        List<Written> kept = left == null ? List.of() : left.outputs();
        List<Written> known = new ArrayList<>(kept);
        if (previous != null) {
            previous.outputs()
                    .forEach(written -> known.add(
                            written.without(entry -> !written.adopted().contains(entry.path()))));
        }
        OutputRecorder recorder = new OutputRecorder(work, claims, known);
        work.run
                .history()
                .put(work.record(
                        recorder.expected(kept), work.localState, previous == null ? 0 : previous.millis(), null));
        return recorder;
    }

    /** A directory may be worth keeping in part. A single file that is not as the task left it is no use to build on. */
    private static boolean isDamagedFile(Work work, Written written) {
        Path root = work.run.places().path(written.root());
        List<Listing.Entry> entries = written.files().entries();
        return written.files().isOneFile()
                && (work.previousSuccess() == null
                        || !entries.get(0).sameContent(work.run.snapshots().look(root, "")));
    }

    private static void createDirectories(Work work) {
        for (Work.Output output : work.outputs) {
            if (!output.directory()) {
                OutputCleaner.pruneInBuildDir(work.run, output.path());
            }
            Directories.create(
                    output.directory()
                            ? output.path()
                            : requireNonNull(output.path().getParent()));
        }
        work.localState.forEach(path -> Directories.create(requireNonNull(path.getParent())));
    }

    /** An incremental run that failed without touching anything leaves the last good state to build on. */
    private static void recordFailure(Work work, OutputRecorder recorder, @Nullable TaskRecord base) {
        Thread.interrupted();
        work.run.snapshots().forgetAll();
        List<Written> written = recorder.written();
        boolean untouched = base != null
                && written.equals(base.outputs())
                && requireNonNull(base.success()).localState().equals(localStateOf(work));
        work.run.history().put(untouched ? requireNonNull(base) : work.record(written, work.localState, 0, null));
    }

    /** Null if the outputs may not be those of the inputs that were hashed. */
    private static TaskRecord.@Nullable Success successOf(Work work, Map<String, byte[]> values, long startedAt) {
        RunContext run = work.run;
        boolean steady = !run.cancelled().get()
                && work.read.entrySet().stream()
                        .allMatch(read -> run.isInBuildDir(read.getKey().path())
                                || run.snapshots()
                                        .readAgain(read.getKey())
                                        .hash()
                                        .equals(read.getValue().hash()));
        List<Path> discovered = work.model.adHoc().discovered().stream()
                .filter(path -> work.ownOutputs().stream().noneMatch(path::equals))
                .toList();
        for (Path path : discovered) {
            FileStat stat = FileStat.of(path);
            steady &= stat == null
                    || TimeUnit.NANOSECONDS.toMillis(stat.changed()) <= startedAt
                    || work.ownOutputs().stream().anyMatch(path::startsWith);
        }
        Fingerprint found = InputFingerprints.ofDiscovered(
                work, discovered.stream().map(run.places()::name).toList());
        return steady ? new TaskRecord.Success(work.inputs, found, values, localStateOf(work), work.asked) : null;
    }

    /** Only a task that builds on its old outputs depends on its notes being the ones it left. */
    static Hash localStateOf(Work work) {
        Hasher hasher = new Hasher();
        if (work.wantsChanges()) {
            work.localState.forEach(path ->
                    hasher.add(work.run.snapshots().readAgain(Root.of(path)).hash()));
        }
        return hasher.finish();
    }
}
