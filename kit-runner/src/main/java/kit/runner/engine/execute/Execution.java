package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import kit.runner.engine.declarations.ActionReports;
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
import kit.runner.storage.history.DiscoveredInput;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Hash;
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
    private final Pipeline.MustExecute decision;
    private final Upstream upstream;
    private final RemovedFiles.Removal removal;
    private @Nullable RemoteTask remote;

    Execution(RunContext run, Pipeline.MustExecute decision, Upstream upstream) {
        this.decision = decision;
        this.upstream = upstream;
        this.run = run;
        task = decision.task();
        files = task.files();
        inputs = decision.inputs();
        removal = files.beginRemoval();
    }

    /** Returns the task's new record if the result may be cached. */
    Optional<TaskRecord> run(RemoteBuild.LocalSlots slots) throws Exception {
        UpToDateCheck.OutOfDate outOfDate = decision.outOfDate();
        RemoteBuild servers = run.remote();
        if (servers != null) {
            remote = new RemoteTask(servers, RemoteFacts.of(run, task, outOfDate.cacheUse()), slots);
            task.scope().offerRemote(() -> Optional.ofNullable(remote).filter(unused -> servers.mayExecute()));
        }
        try (removal) {
            task.model().state().reports().executing(this::hashExcept);
            OutputCleaner cleaner = new OutputCleaner(files, removal);
            Changes changes = Changes.of(task, inputs, outOfDate.changedInputs(), cleaner);
            if (!task.isTracked()) {
                runUntracked(changes);
                return Optional.empty();
            }
            if (run.options().verify()) {
                cleaner.removeLocalState();
            }
            Attempt attempt = runTracked(changes);
            if (attempt == Attempt.MISSED_CHANGES) {
                attempt = runTracked(changes.fromScratch());
            }
            return attempt == Attempt.REUSABLE ? Optional.ofNullable(files.record()) : Optional.empty();
        }
    }

    /** No remote program outlives the actions, so none can write after the outputs are recorded. */
    private void runActions(ObservedRun actions, Changes changes) throws Exception {
        try {
            actions.run(changes);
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
        ObservedRun actions = new ObservedRun(run, task, upstream);
        try {
            runActions(actions, changes);
            new OutputValues(run, task).capture();
        } finally {
            run.snapshots().forgetAll();
            ObservedRun.Found found = actions.found();
            Set<Path> own = Set.copyOf(found.record().written());
            task.model().state().reports().found(new ActionReports.Found(found.inputs(), own, Optional.empty()));
        }
    }

    private Attempt runTracked(Changes changes) throws Exception {
        TaskRecord previous = files.record();
        boolean startsClean = task.isCacheable() || task.model().adHoc().reusesPrevious();
        OutputRecorder recorder = new OutputPreparation(files, removal)
                .prepare(new OutputPreparation.Writing(keep(changes), files.claims(), startsClean, task::isInput));
        long startedAt = System.currentTimeMillis();
        ObservedRun actions = new ObservedRun(run, task, upstream);
        try (EndCheck end = new EndCheck(run, task)) {
            Map<String, byte[]> values;
            try {
                runActions(actions, changes);
                values = changes.wereMissed() ? null : new OutputValues(run, task).capture();
            } catch (Exception | Error e) {
                Thread.interrupted();
                run.snapshots().forgetAll();
                boolean disturbed = !run.cancelled().get() && !isUndisturbed(end, actions.found(), recorder, true);
                recordFailure(recorder.written(), changes.isIncremental() && !disturbed ? previous : null, disturbed);
                throw e;
            }
            if (files.outputs().isEmpty()) {
                run.snapshots().forgetAll();
            }
            List<WrittenFiles> written = recorder.written();
            TaskRecord.Success success = null;
            try {
                recorder.refuseTaken(written);
                if (values != null && !run.cancelled().get()) {
                    ObservedRun.Found found = actions.found();
                    // The inputs are hashed before they are checked, so that no edit can fall between the two.
                    TaskRecord.Success hashed = successOf(values, changes, found, previous, end);
                    if (isUndisturbed(end, found, recorder, false)) {
                        // Recorded if the next line throws.
                        success = failure();
                        success = verified(hashed, written);
                    }
                }
            } finally {
                files.store(written, System.currentTimeMillis() - startedAt, success);
            }
            files.publish(written);
            boolean reusable = success != null
                    && !recorder.metForeignFiles()
                    && !task.model().state().reports().isPartial();
            return values == null ? Attempt.MISSED_CHANGES : reusable ? Attempt.REUSABLE : Attempt.NOT_REUSABLE;
        }
    }

    /**
     * Throws if {@code --verify} finds a difference. A partial result that the task does not accept, such as that of
     * failed tests, counts as a failure.
     */
    private TaskRecord.Success verified(TaskRecord.Success success, List<WrittenFiles> written) {
        decision.expected().ifPresent(expected -> expected.require(task, written, success.values()));
        return task.model().state().reports().isPartial()
                        && !task.model().adHoc().acceptsPartial()
                ? requireNonNullElse(failure(), success)
                : success;
    }

    /**
     * Whether the {@link EndCheck} found nothing. If something else changed a file, this deletes the task's local
     * state, which may be based on inputs that are in no record.
     */
    private boolean isUndisturbed(EndCheck end, ObservedRun.Found found, OutputRecorder recorder, boolean failed) {
        EndCheck.Finding finding = end.check(found, recorder.kept(), failed);
        if (finding == EndCheck.Finding.INTERFERENCE) {
            run.snapshots().forgetAll();
            new OutputCleaner(files, removal).removeLocalState();
        }
        return finding == EndCheck.Finding.NOTHING;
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
        return settings.reusesPrevious() && sameKit && !run.options().verify()
                ? OutputPreparation.Keep.INTACT
                : OutputPreparation.Keep.NONE;
    }

    /** An incremental run that failed without touching anything leaves the last good state to build on. */
    private void recordFailure(List<WrittenFiles> written, @Nullable TaskRecord base, boolean disturbed) {
        if (base != null
                && written.equals(base.outputs())
                && requireNonNull(base.success()).localState().equals(task.localState())) {
            run.outputs().history().put(base);
        } else {
            files.store(written, 0, disturbed || run.cancelled().get() ? null : failure());
        }
    }

    /**
     * What to record for a run that gave no usable result. Unless the cache lookup missed, the cache may have an entry
     * for these inputs, so they are marked as failed: that entry must not make the next build pass.
     */
    private TaskRecord.@Nullable Success failure() {
        boolean missed = decision.cacheKey().isPresent()
                && decision.outOfDate().cacheUse() == UpToDateCheck.CacheUse.LOAD_AND_STORE;
        if (missed || !task.isCacheable()) {
            return null;
        }
        Map<String, Fingerprint> hashes = new TreeMap<>(Map.of(TaskRecord.FAILED, Fingerprint.NONE));
        inputs.fingerprints().forEach((name, input) -> hashes.put(name, Fingerprint.of(input.hash())));
        return new TaskRecord.Success(hashes, Fingerprint.NONE, Map.of(), Hash.NONE, Set.of());
    }

    private TaskRecord.Success successOf(
            Map<String, byte[]> values,
            Changes changes,
            ObservedRun.Found found,
            @Nullable TaskRecord previous,
            EndCheck end) {
        Set<String> names = new TreeSet<>(found.inputs());
        // The outputs that an incremental run kept still depend on what the earlier runs read.
        Fingerprint earlier = changes.isIncremental()
                ? requireNonNull(requireNonNull(previous).success()).discovered()
                : Fingerprint.NONE;
        names.addAll(earlier.roots());
        Fingerprint discovered = task.discovered(run, List.copyOf(names));
        task.discovered(run, earlier.roots())
                .since(earlier)
                .forEach(difference -> end.changed(run.places()
                        .path(DiscoveredInput.parse(difference.root()).name())
                        .resolve(difference.path())));
        Map<String, Fingerprint> fingerprints = new LinkedHashMap<>(inputs.fingerprints());
        if (task.model().state().reports().isPartial()) {
            fingerprints.put(TaskInputState.PARTIAL, Fingerprint.NONE);
        }
        return new TaskRecord.Success(fingerprints, discovered, values, task.localState(), changes.asked());
    }
}
