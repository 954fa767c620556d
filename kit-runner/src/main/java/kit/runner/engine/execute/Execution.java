package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import kit.runner.engine.declarations.AdHocDeclarations;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.inputs.TaskInputState;
import kit.runner.engine.outputs.OutputCleaner;
import kit.runner.engine.outputs.OutputPreparation;
import kit.runner.engine.outputs.OutputRecorder;
import kit.runner.engine.outputs.TaskFiles;
import kit.runner.engine.remote.RemoteBuild;
import kit.runner.engine.remote.RemoteTask;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/** Prepares a task's outputs, runs its actions, and records what they did, on failure too. */
final class Execution {
    /** How one run of the actions ended. */
    private enum Attempt {
        /** The outputs follow from the inputs alone. */
        REUSABLE,
        /** An input changed meanwhile, or the outputs are partial or lie among files that the task did not write. */
        NOT_REUSABLE,
        /** The task built on its old outputs, and did not look at all that had changed. */
        MISSED_CHANGES
    }

    private final RunContext run;
    private final ValidTask task;
    private final TaskFiles files;
    private final TaskInputState inputs;
    private final Upstream upstream;
    private final RemovedFiles.Removal removal;
    private @Nullable RemoteTask remote;

    Execution(RunContext run, ValidTask task, TaskInputState inputs, Upstream upstream) {
        this.upstream = upstream;
        this.run = run;
        this.task = task;
        this.files = task.files();
        this.inputs = inputs;
        removal = files.beginRemoval();
    }

    /** Returns the task's new record if the result may be cached. */
    Optional<TaskRecord> run(UpToDateCheck.OutOfDate outOfDate, RemoteBuild.LocalSlots slots) throws Exception {
        RemoteBuild servers = run.remote();
        if (servers != null) {
            remote = new RemoteTask(servers, RemoteFacts.of(run, task, outOfDate.cacheUse()), slots);
            task.scope().offerRemote(() -> Optional.ofNullable(remote).filter(unused -> servers.mayExecute()));
        }
        try (removal) {
            task.model().adHoc().executing(this::hashExcept);
            OutputCleaner cleaner = new OutputCleaner(files, removal);
            Changes changes = Changes.of(task, inputs, outOfDate.changedInputs(), cleaner);
            if (!task.isTracked()) {
                runUntracked(changes);
                return Optional.empty();
            }
            Attempt attempt = runTracked(changes);
            if (attempt == Attempt.MISSED_CHANGES) {
                attempt = runTracked(changes.fromScratch());
            }
            return attempt == Attempt.REUSABLE ? Optional.ofNullable(files.record()) : Optional.empty();
        }
    }

    /** No remote program outlives the actions, so none can write after the outputs are recorded. */
    private ObservedRun.Found runActions(Changes changes) throws Exception {
        try {
            return new ObservedRun(run, task, upstream).run(changes);
        } finally {
            if (remote != null) {
                remote.close();
            }
        }
    }

    private Optional<String> hashExcept(Predicate<Object> isLeftOut) {
        Map<String, Fingerprint> others = new TreeMap<>(inputs.fingerprints());
        task.declarations().where(Role::isInputFiles).stream()
                .filter(member -> isLeftOut.test(member.holder()))
                .forEach(member -> others.remove(member.name()));
        Hasher hasher = new Hasher();
        others.forEach((name, input) -> hasher.add(name).add(input.hash()));
        return task.isTracked() && inputs.untrackable().isEmpty()
                ? Optional.of(hasher.finish().hex())
                : Optional.empty();
    }

    private void runUntracked(Changes changes) throws Exception {
        new OutputPreparation(files, removal).prepareUntracked();
        try {
            runActions(changes);
            new OutputValues(run, task).capture();
        } finally {
            run.snapshots().forgetAll();
        }
    }

    private Attempt runTracked(Changes changes) throws Exception {
        TaskRecord previous = files.record();
        boolean startsClean = task.isCacheable() || task.model().adHoc().reusesPrevious();
        OutputRecorder recorder = new OutputPreparation(files, removal)
                .prepare(new OutputPreparation.Writing(keep(changes), files.claims(), startsClean, task::isInput));
        long startedAt = System.currentTimeMillis();
        Map<String, byte[]> values;
        ObservedRun.Found found;
        try {
            found = runActions(changes);
            values = changes.wereMissed() ? null : new OutputValues(run, task).capture();
        } catch (Exception | Error e) {
            recordFailure(recorder, changes.isIncremental() ? previous : null);
            throw e;
        }
        if (files.outputs().isEmpty()) {
            run.snapshots().forgetAll();
        }
        List<WrittenFiles> written = recorder.written();
        TaskRecord.Success success = null;
        try {
            recorder.refuseTaken(written);
            success = values == null ? null : successOf(values, changes, found, previous);
        } finally {
            files.store(written, System.currentTimeMillis() - startedAt, success);
        }
        files.publish(written);
        if (values == null) {
            return Attempt.MISSED_CHANGES;
        }
        return success != null
                        && !recorder.metForeignFiles()
                        && !task.model().adHoc().isPartial()
                ? Attempt.REUSABLE
                : Attempt.NOT_REUSABLE;
    }

    /** Another version of kit may have written the same content in other bytes, so its outputs are not reused. */
    private OutputPreparation.Keep keep(Changes changes) {
        AdHocDeclarations settings = task.model().adHoc();
        if (changes.isIncremental() || settings.keepsPrevious()) {
            return OutputPreparation.Keep.ALL;
        }
        TaskRecord.Success last = files.lastSuccess();
        boolean sameKit =
                last != null && run.inputs().tool().equals(last.inputs().get(TaskInputState.TOOL));
        return settings.reusesPrevious() && sameKit ? OutputPreparation.Keep.INTACT : OutputPreparation.Keep.NONE;
    }

    /** An incremental run that failed without touching anything leaves the last good state to build on. */
    private void recordFailure(OutputRecorder recorder, @Nullable TaskRecord base) {
        Thread.interrupted();
        run.snapshots().forgetAll();
        List<WrittenFiles> written = recorder.written();
        if (base != null
                && written.equals(base.outputs())
                && requireNonNull(base.success()).localState().equals(task.localState())) {
            run.outputs().history().put(base);
        } else {
            files.store(written, 0, null);
        }
    }

    /** Null if the outputs may not be those of the inputs that were hashed. */
    private TaskRecord.@Nullable Success successOf(
            Map<String, byte[]> values, Changes changes, ObservedRun.Found found, @Nullable TaskRecord previous) {
        if (run.cancelled().get()
                || !found.steady()
                || !task.listings().areUnchanged(path -> !run.outputs().isInBuildDir(path))) {
            return null;
        }
        Set<String> discovered = new TreeSet<>();
        found.inputs().forEach(input -> discovered.add(input.stored()));
        if (changes.isIncremental()) {
            // The outputs that stayed still depend on what the earlier runs read.
            discovered.addAll(requireNonNull(requireNonNull(previous).success())
                    .discovered()
                    .roots());
        }
        Map<String, Fingerprint> fingerprints = new LinkedHashMap<>(inputs.fingerprints());
        if (task.model().adHoc().isPartial()) {
            fingerprints.put(TaskInputState.PARTIAL, Fingerprint.NONE);
        }
        return new TaskRecord.Success(
                fingerprints,
                task.discovered(run, List.copyOf(discovered)),
                values,
                task.localState(),
                changes.asked());
    }
}
