package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kit.api.Outcome;
import kit.runner.engine.inputs.InputFingerprints;
import kit.runner.engine.inputs.TaskInputState;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.remote.RemoteBuild;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.snapshot.Hash;

/**
 * What happens to a task once it is its turn, in order. Each step takes what the steps before it found, and returns a
 * record of what it finds.
 *
 * <p>{@link #decide} finds out whether the task must execute. If so, the executor first runs the task's preparers, and
 * then calls {@link #execute}.
 */
final class Pipeline {
    /**
     * A task whose turn has come.
     *
     * @param preparers the tasks whose inputs count as its own
     * @param dependencyDidWork whether one of the tasks that it needs executed or came from the cache
     */
    record Turn(TaskModel model, List<TaskSlot<?>> preparers, boolean dependencyDidWork) {}

    /** What {@link #decide} found. */
    sealed interface Decision {
        List<Reason> reasons();
    }

    /** The task has ended without its actions. */
    record Avoided(Outcome outcome, List<Reason> reasons) implements Decision {}

    /**
     * The task's actions must run.
     *
     * @param cacheKey where the result is to be stored, if it may be
     * @param expected the result that the actions must give
     */
    record MustExecute(
            ValidTask task,
            TaskInputState inputs,
            UpToDateCheck.OutOfDate outOfDate,
            Optional<Hash> cacheKey,
            Optional<Verification> expected,
            List<Reason> reasons)
            implements Decision {}

    private final RunContext run;

    Pipeline(RunContext run) {
        this.run = run;
    }

    Decision decide(Turn turn) {
        TaskScope early = new TaskScope(turn.model(), List.of());
        Optional<Reason> skipped = early.call(() -> SkipConditions.check(early));
        if (skipped.isPresent()) {
            return new Avoided(Outcome.SKIPPED, List.of(skipped.get()));
        }
        ValidTask task = early.call(() -> Validation.check(run, turn.model()));
        if (turn.model().definition().steps().isEmpty()) {
            return new Avoided(turn.dependencyDidWork() ? Outcome.EXECUTED : Outcome.UP_TO_DATE, List.of());
        }
        return task.scope().call(() -> decide(task, turn.preparers()));
    }

    private Decision decide(ValidTask task, List<TaskSlot<?>> preparers) throws IOException {
        Optional<Reason> noSource = NoSource.check(task);
        if (noSource.isPresent()) {
            return new Avoided(Outcome.NO_SOURCE, List.of(noSource.get()));
        }
        TaskInputState inputs = task.isTracked() || task.wantsChanges()
                ? InputFingerprints.of(run.inputs(), task.model(), task.declarations(), preparers, task.listings())
                : TaskInputState.NOT_HASHED;
        Optional<UpToDateCheck.OutOfDate> checked = UpToDateCheck.check(run, task, inputs);
        if (run.options().verify()
                && checked.filter(found -> found.cacheUse() == UpToDateCheck.CacheUse.NONE)
                        .isEmpty()) {
            return toVerify(task, inputs, checked.isEmpty());
        }
        if (checked.isEmpty()) {
            return new Avoided(Outcome.UP_TO_DATE, List.of());
        }
        UpToDateCheck.OutOfDate outOfDate = checked.get();
        List<Reason> reasons = new ArrayList<>(outOfDate.reasons());
        Optional<Hash> key =
                outOfDate.cacheUse() == UpToDateCheck.CacheUse.NONE ? Optional.empty() : CacheKey.of(run, task, inputs);
        if (key.isPresent() && outOfDate.cacheUse() == UpToDateCheck.CacheUse.LOAD_AND_STORE) {
            if (new CacheLoad(run, task, inputs).load(key.get())) {
                return new Avoided(Outcome.FROM_CACHE, reasons);
            }
            reasons.add(new Reason(Reason.Kind.NOT_CACHED, key.get().hex().substring(0, 12)));
        }
        return new MustExecute(task, inputs, outOfDate, key, Optional.empty(), reasons);
    }

    private MustExecute toVerify(ValidTask task, TaskInputState inputs, boolean upToDate) throws IOException {
        Optional<Hash> key = CacheKey.of(run, task, inputs);
        Optional<Verification> expected = Optional.empty();
        if (upToDate) {
            expected = Optional.of(Verification.of(
                    requireNonNull(task.files().record()),
                    requireNonNull(task.files().lastSuccess())));
        } else if (key.isPresent()) {
            expected = new CacheLoad(run, task, inputs).find(key.get()).map(found -> Verification.of(found, run, task));
        }
        UpToDateCheck.OutOfDate outOfDate = UpToDateCheck.toVerify();
        return new MustExecute(task, inputs, outOfDate, key, expected, outOfDate.reasons());
    }

    Outcome execute(MustExecute decision, Upstream upstream, RemoteBuild.LocalSlots slots) {
        ValidTask task = decision.task();
        TaskModel model = task.model();
        run.listener().executing(model.path(), decision.reasons(), model.state()::details);
        return task.scope().call(() -> {
            Optional<TaskRecord> reusable = new Execution(run, decision, upstream).run(slots);
            if (reusable.isPresent() && decision.cacheKey().isPresent()) {
                CacheStore.store(
                        run, task.files(), reusable.get(), decision.cacheKey().get());
            }
            return model.state().didWork() ? Outcome.EXECUTED : Outcome.UP_TO_DATE;
        });
    }
}
