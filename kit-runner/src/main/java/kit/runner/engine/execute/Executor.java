package kit.runner.engine.execute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import kit.api.Outcome;
import kit.api.internal.Failures;
import kit.api.platform.ProcessTrees;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.outputs.OrphanedOutputs;
import kit.runner.engine.plan.Plan;
import kit.runner.engine.plan.Scheduler;
import kit.runner.engine.remote.RemoteBuild;
import kit.runner.storage.history.TaskRecord;
import org.jspecify.annotations.Nullable;

/** Runs a plan on several threads. Its monitor guards the scheduler. */
public final class Executor {
    /** javac recurses deeply over long expressions. */
    private static final long STACK_BYTES = 16 << 20;

    private final RunContext run;
    private final Plan<TaskSlot<?>> plan;
    private final Pipeline pipeline;
    private final Scheduler scheduler;
    private KnownOutcomes known;
    private final Set<Integer> prepared = ConcurrentHashMap.newKeySet();
    private final List<TaskReport> reports = new ArrayList<>();
    private final List<Throwable> ownFailures = new ArrayList<>(0);
    private boolean broken;
    /** The number of tasks that are running on this machine, or waiting to resume here after remote execution. */
    private int atWork;

    private int returning;

    public Executor(RunContext run, Plan<TaskSlot<?>> plan) {
        this.run = run;
        this.plan = plan;
        pipeline = new Pipeline(run);
        known = new KnownOutcomes(Map.of(), plan, run.outputs());
        Comparator<Integer> priority = run.options().jobs() == 1
                ? Comparator.naturalOrder()
                : Scheduler.longestChainFirst(plan, this::likelyMillis);
        scheduler = new Scheduler(plan, priority, run.options().continueAfterFailure(), this::dropped);
    }

    /**
     * How a run ended.
     *
     * @param reports in the order that the tasks ended
     * @param failures those outside any task, such as the listener's; they fail the build too
     */
    public record Result(List<TaskReport> reports, List<Throwable> failures) {}

    private long likelyMillis(TaskSlot<?> task) {
        TaskRecord record = run.outputs().history().of(task.path());
        return record == null ? 1 : 1 + record.millis();
    }

    static Thread thread(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** Interrupting the caller cancels the run. */
    public Result execute() {
        return execute(Map.of());
    }

    /** Takes the outcomes of these tasks, by their paths, without a check if the tasks before them do nothing. */
    public Result execute(Map<String, CheckedTask> unchanged) {
        long revision = run.outputs().history().revision();
        OrphanedOutputs.remove(run.outputs(), plan);
        if (run.outputs().history().revision() == revision) {
            known = new KnownOutcomes(unchanged, plan, run.outputs());
        }
        long threads = (long) run.options().jobs()
                + (run.remote() == null ? 0 : run.remote().jobs());
        List<Thread> workers = IntStream.range(
                        0, (int) Math.min(threads, plan.nodes().size()))
                .mapToObj(number -> thread("kit-worker-" + number, () -> work(number)))
                .toList();
        workers.forEach(Thread::start);
        for (Thread worker : workers) {
            while (worker.isAlive()) {
                try {
                    worker.join();
                } catch (InterruptedException e) {
                    cancel(workers);
                }
            }
        }
        synchronized (this) {
            return new Result(List.copyOf(reports), List.copyOf(ownFailures));
        }
    }

    private void cancel(List<Thread> workers) {
        synchronized (this) {
            run.cancelled().set(true);
            scheduler.cancel();
            notifyAll();
        }
        workers.forEach(Thread::interrupt);
        ProcessTrees.end(ProcessHandle.current().children());
    }

    /** A failure here leaves the scheduler's state unknown, so the other threads end after their current tasks. */
    private void work(int worker) {
        try {
            for (OptionalInt task = take(); task.isPresent(); task = take()) {
                perform(task.getAsInt(), worker);
            }
        } catch (RuntimeException | Error e) {
            synchronized (this) {
                broken = true;
                notifyAll();
                ownFailures.add(e);
            }
            run.retireProcess().run();
        }
    }

    private synchronized OptionalInt take() {
        while (!broken) {
            // A task may leave the thread's interrupt flag set. Cancellation is tracked separately.
            Thread.interrupted();
            OptionalInt task = atWork + returning < run.options().jobs() ? scheduler.next() : OptionalInt.empty();
            if (task.isPresent() || scheduler.isDone()) {
                atWork += task.isPresent() ? 1 : 0;
                notifyAll();
                return task;
            }
            try {
                wait();
            } catch (InterruptedException e) {
                // Only a cancellation interrupts, and the scheduler knows of it by now.
            }
        }
        return OptionalInt.empty();
    }

    private void perform(int task, int worker) {
        Plan.Node<TaskSlot<?>> node = plan.nodes().get(task);
        long start = now();
        List<Reason> reasons = List.of();
        Outcome outcome;
        Throwable failure = null;
        CheckedTask earlier = known.of(task);
        try {
            Pipeline.Decision decision = known.replay(task, earlier)
                    .orElseGet(() -> pipeline.decide(
                            new Pipeline.Turn(node.task().realize(), plan.preparersOf(task), dependencyDidWork(node))));
            reasons = decision.reasons();
            if (decision instanceof Pipeline.Avoided avoided) {
                outcome = avoided.outcome();
            } else if (node.preparers().length > 0 && prepared.add(task)) {
                // The task is scheduled again after its preparers, and checked again then.
                endTurn(() -> scheduler.needsPreparation(task));
                return;
            } else {
                outcome = pipeline.execute(
                        (Pipeline.MustExecute) decision, new Upstream(run.outputs(), plan, task), new Slots());
            }
        } catch (RuntimeException | Error e) {
            outcome = Outcome.FAILED;
            failure = e;
            if (Failures.unwrapped(e) instanceof OutOfMemoryError) {
                run.retireProcess().run();
            }
        }
        Ending ending = new Ending(outcome, reasons, failure);
        known.ended(task, earlier, outcome);
        endTurn(() -> {
            report(node.task(), ending, start, OptionalInt.of(worker));
            scheduler.finished(task, ending.failure() == null);
        });
    }

    private synchronized void endTurn(Runnable change) {
        atWork--;
        if (returning > 0) {
            notifyAll();
        }
        change.run();
        if (run.cancelled().get()) {
            scheduler.cancel();
        }
    }

    private final class Slots implements RemoteBuild.LocalSlots {
        @Override
        public void leave() {
            synchronized (Executor.this) {
                atWork--;
                Executor.this.notifyAll();
            }
        }

        /** A cancelled task has nothing left to do, so it does not wait. */
        @Override
        public void reenter() {
            synchronized (Executor.this) {
                returning++;
                try {
                    while (atWork >= run.options().jobs()
                            && !broken
                            && !run.cancelled().get()) {
                        Executor.this.wait();
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
                returning--;
                atWork++;
            }
        }
    }

    private boolean dependencyDidWork(Plan.Node<TaskSlot<?>> node) {
        for (int needed : node.needs()) {
            Outcome outcome =
                    plan.nodes().get(needed).task().realize().state().outcome().orElse(Outcome.NOT_RUN);
            if (outcome == Outcome.EXECUTED || outcome == Outcome.FROM_CACHE) {
                return true;
            }
        }
        return false;
    }

    private void dropped(int task, OptionalInt blocker) {
        known.ended(task, null, Outcome.NOT_RUN);
        Reason reason = blocker.isPresent()
                ? new Reason(
                        Reason.Kind.BLOCKED,
                        plan.nodes().get(blocker.getAsInt()).task().path())
                : Reason.of(scheduler.isHalted() ? Reason.Kind.HALTED : Reason.Kind.NOT_NEEDED);
        report(
                plan.nodes().get(task).task(),
                new Ending(Outcome.NOT_RUN, List.of(reason), null),
                now(),
                OptionalInt.empty());
    }

    private record Ending(
            Outcome outcome, List<Reason> reasons, @Nullable Throwable failure) {}

    private void report(TaskSlot<?> slot, Ending ending, long start, OptionalInt worker) {
        TaskModel model = slot.modelIfRealized();
        Throwable failure = ending.failure();
        if (model != null) {
            model.state().end(ending.outcome(), failure == null ? null : Failures.unwrapped(failure));
        }
        TaskReport report = new TaskReport(
                slot.path(),
                slot.origin(),
                ending.outcome(),
                start,
                now(),
                worker,
                List.copyOf(ending.reasons()),
                model == null ? Map.of() : model.state().details(),
                model == null ? List.of() : model.state().remotePieces(),
                failure);
        reports.add(report);
        try {
            run.listener().ended(report);
        } catch (RuntimeException | Error e) {
            ownFailures.add(e);
        }
    }

    private long now() {
        return System.nanoTime() - run.options().startNanos();
    }
}
