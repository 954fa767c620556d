package kit.runner.engine.execute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kit.api.Outcome;
import kit.api.internal.Origin;
import kit.api.internal.Repeatability;
import kit.api.internal.TaskDefinition;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.outputs.OrphanedOutputs;
import kit.runner.engine.plan.Plan;
import kit.runner.engine.plan.Scheduler;
import kit.runner.storage.snapshot.Snapshots;
import kit.runner.storage.snapshot.Stamps;
import org.jspecify.annotations.Nullable;

/**
 * Checks the tasks of a plan on the calling thread, and runs none. So what the checks read is all observed: no action
 * can have read it for them earlier.
 */
public final class DryCheck {
    /** Runs the checks under observation. */
    public interface Supervisor extends Snapshots.Witness {
        /** Empty if the check failed, printed something or is not repeatable. */
        <T> Optional<Supervised<T>> run(Supplier<T> check);

        /** Hears of a task that no dry check can spare its check. {@code what} completes "the build ...". */
        void alwaysChecked(Origin origin, String what);
    }

    /** A check's result, and the listings that it used. */
    public record Supervised<T>(T result, List<Stamps> files) {}

    /**
     * What was found.
     *
     * @param tasks those with nothing to do, by path
     * @param reports those of a run, if no task has anything to do
     * @param improvable whether a later check may find more such tasks
     */
    public record Result(Map<String, CheckedTask> tasks, Optional<List<TaskReport>> reports, boolean improvable) {}

    private final RunContext run;
    private final Plan<TaskSlot<?>> plan;
    private final Supervisor supervisor;
    private final KnownOutcomes known;
    private final Pipeline pipeline;
    private final Map<String, CheckedTask> found = new HashMap<>();
    private final List<TaskReport> reports = new ArrayList<>();
    private boolean improvable;

    /** The {@code unchanged} tasks are not checked again. */
    public DryCheck(RunContext run, Plan<TaskSlot<?>> plan, Map<String, CheckedTask> unchanged, Supervisor supervisor) {
        this.run = run;
        this.plan = plan;
        this.supervisor = supervisor;
        known = new KnownOutcomes(unchanged, plan, run.outputs());
        pipeline = new Pipeline(run);
    }

    public Result check() {
        OrphanedOutputs.remove(run.outputs(), plan);
        Scheduler scheduler = new Scheduler(plan, Comparator.naturalOrder(), true, (task, blocker) -> {
            known.ended(task, null, Outcome.NOT_RUN);
            report(task, Outcome.NOT_RUN, List.of(Reason.of(Reason.Kind.NOT_NEEDED)));
        });
        for (OptionalInt next = scheduler.next(); next.isPresent(); next = scheduler.next()) {
            Repeatability.checkpoint();
            int task = next.getAsInt();
            CheckedTask checked = known.isUndisturbed(task) ? check(task) : null;
            if (checked != null) {
                found.put(plan.nodes().get(task).task().path(), checked);
                known.ended(task, checked, checked.outcome());
                report(task, checked.outcome(), checked.reasons());
            }
            scheduler.finished(task, true);
        }
        return new Result(
                found,
                Optional.of(reports).filter(all -> all.size() == plan.nodes().size()),
                improvable);
    }

    private @Nullable CheckedTask check(int task) {
        CheckedTask earlier = known.of(task);
        if (known.replay(task, earlier).isPresent()) {
            return earlier;
        }
        TaskModel model = plan.nodes().get(task).task().realize();
        Optional<TaskDefinition.Guard> condition = Stream.concat(
                        model.definition().guards().stream(), model.adHoc().upToDateConditions().stream())
                .filter(guard -> Origin.isUsers(guard.condition().getClass().getName()))
                .findFirst();
        if (condition.isPresent()) {
            supervisor.alwaysChecked(condition.get().origin(), "gives task " + model.path() + " a condition");
            return null;
        }
        return supervisor
                .run(() -> {
                    Pipeline.Decision decision =
                            pipeline.decide(new Pipeline.Turn(model, plan.preparersOf(task), false));
                    return new Decided(decision, hasValues(model, decision));
                })
                .map(done -> judge(model, done.result(), done.files()))
                .orElse(null);
    }

    private record Decided(Pipeline.Decision decision, boolean hasValues) {}

    private static boolean hasValues(TaskModel model, Pipeline.Decision decision) {
        return decision instanceof Pipeline.Avoided
                && !Declarations.forPlanning(model.task(), model.adHoc())
                        .where(Role.OUTPUT_VALUE::equals)
                        .isEmpty();
    }

    private @Nullable CheckedTask judge(TaskModel model, Decided decided, List<Stamps> files) {
        if (decided.decision() instanceof Pipeline.Avoided avoided
                && files.stream().allMatch(Stamps::areSettled)) {
            return new CheckedTask(
                    avoided.outcome(),
                    avoided.reasons(),
                    model.state().outputRoots(),
                    decided.hasValues(),
                    run.outputs().history().of(model.path()),
                    files);
        }
        if (decided.decision() instanceof Pipeline.MustExecute always
                && always.outOfDate().cacheUse() == UpToDateCheck.CacheUse.NONE) {
            supervisor.alwaysChecked(
                    model.slot().origin(),
                    "always runs task " + model.path() + ", since "
                            + always.reasons().get(0).text());
        } else {
            improvable = true;
        }
        return null;
    }

    private void report(int task, Outcome outcome, List<Reason> reasons) {
        TaskSlot<?> slot = plan.nodes().get(task).task();
        TaskModel model = slot.modelIfRealized();
        if (model != null) {
            model.state().end(outcome, null);
        }
        OptionalInt worker = outcome == Outcome.NOT_RUN ? OptionalInt.empty() : OptionalInt.of(0);
        // The report outlives the model, which a task's origin would keep in memory.
        reports.add(
                new TaskReport(slot.path(), Origin.UNKNOWN, outcome, 0, 0, worker, reasons, Map.of(), List.of(), null));
    }
}
