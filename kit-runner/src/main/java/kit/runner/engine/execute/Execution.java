package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import kit.api.internal.files.FileStat;
import kit.runner.engine.declarations.AdHocDeclarations;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.inputs.TaskInputState;
import kit.runner.engine.outputs.OutputCleaner;
import kit.runner.engine.outputs.OutputPreparation;
import kit.runner.engine.outputs.OutputRecorder;
import kit.runner.engine.outputs.TaskFiles;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import org.jspecify.annotations.Nullable;

/** Prepares a task's outputs, runs its actions, and records what they did, on failure too. */
final class Execution {
    /** How one run of the actions ended. */
    private enum Attempt {
        /** The outputs follow from the inputs alone. */
        REUSABLE,
        /** An input changed meanwhile, or the outputs lie among files that the task did not write. */
        NOT_REUSABLE,
        /** The task built on its old outputs, and did not look at all that had changed. */
        MISSED_CHANGES
    }

    private final RunContext run;
    private final ValidTask task;
    private final TaskFiles files;
    private final TaskInputState inputs;
    private final RemovedFiles.Removal removal;

    Execution(RunContext run, ValidTask task, TaskInputState inputs) {
        this.run = run;
        this.task = task;
        this.files = task.files();
        this.inputs = inputs;
        removal = files.beginRemoval();
    }

    /** Returns the task's new record if the result may be cached. */
    Optional<TaskRecord> run(UpToDateCheck.OutOfDate outOfDate) throws Exception {
        try (removal) {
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

    private void runUntracked(Changes changes) throws Exception {
        new OutputPreparation(files, removal).prepareUntracked();
        try {
            run.actions().run(task.scope(), changes);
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
        try {
            run.actions().run(task.scope(), changes);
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
            success = values == null ? null : successOf(values, changes.asked(), startedAt);
        } finally {
            files.store(written, System.currentTimeMillis() - startedAt, success);
        }
        files.publish(written);
        if (values == null) {
            return Attempt.MISSED_CHANGES;
        }
        return success != null && !recorder.metForeignFiles() ? Attempt.REUSABLE : Attempt.NOT_REUSABLE;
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
    private TaskRecord.@Nullable Success successOf(Map<String, byte[]> values, Set<String> asked, long startedAt) {
        boolean steady = !run.cancelled().get()
                && task.listings().areUnchanged(path -> !run.outputs().isInBuildDir(path));
        List<Path> own = task.scope().ownOutputs();
        List<Path> discovered = task.model().adHoc().discovered().stream()
                .filter(path -> !own.contains(path))
                .toList();
        for (Path path : discovered) {
            FileStat stat = FileStat.of(path);
            steady &= stat == null
                    || TimeUnit.NANOSECONDS.toMillis(stat.changed()) <= startedAt
                    || own.stream().anyMatch(path::startsWith);
        }
        Fingerprint found = run.inputs()
                .files()
                .ofDiscovered(discovered.stream().map(run.places()::name).toList());
        return steady ? new TaskRecord.Success(inputs.fingerprints(), found, values, task.localState(), asked) : null;
    }
}
