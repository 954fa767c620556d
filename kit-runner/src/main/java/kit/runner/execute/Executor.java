package kit.runner.execute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import kit.api.Outcome;
import kit.api.internal.Scope;
import kit.compiler.guard.ChildProcesses;
import kit.runner.console.FailureText;
import kit.runner.history.TaskRecord;
import kit.runner.model.TaskModel;
import kit.runner.model.TaskSlot;
import kit.runner.plan.Plan;
import kit.runner.plan.Scheduler;
import org.jspecify.annotations.Nullable;

/** Runs a plan on worker threads. Its monitor guards the scheduler. */
public final class Executor {
    /** javac recurses deeply over long expressions. */
    private static final long STACK_BYTES = 16 << 20;

    private final RunContext run;
    private final Plan<TaskSlot<?>> plan;
    private final Pipeline pipeline = new Pipeline();
    private final Scheduler scheduler;
    private final Map<Integer, Work> awaitingPreparation = new ConcurrentHashMap<>();
    private final List<TaskReport> reports = new ArrayList<>();

    public Executor(RunContext run, Plan<TaskSlot<?>> plan) {
        this.run = run;
        this.plan = plan;
        Comparator<Integer> priority = run.options().jobs() == 1
                ? Comparator.naturalOrder()
                : Scheduler.longestChainFirst(plan, this::likelyMillis);
        scheduler = new Scheduler(plan, priority, run.options().continueAfterFailure(), this::dropped);
    }

    private long likelyMillis(TaskSlot<?> task) {
        TaskRecord record = run.history().of(task.path());
        return record == null ? 1 : 1 + record.millis();
    }

    static Thread thread(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** The tasks' reports, in the order they ended. Interrupting the caller cancels the run. */
    public List<TaskReport> execute() {
        Leftovers.remove(run, plan);
        List<Thread> workers = IntStream.range(
                        0, Math.min(run.options().jobs(), plan.nodes().size()))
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
            if (!scheduler.isDone()) {
                throw new IllegalStateException("a worker died");
            }
            return List.copyOf(reports);
        }
    }

    private void cancel(List<Thread> workers) {
        synchronized (this) {
            run.cancelled().set(true);
            scheduler.cancel();
            notifyAll();
        }
        workers.forEach(Thread::interrupt);
        ChildProcesses.end(ProcessHandle.current().children());
    }

    private void work(int worker) {
        for (int task = take(); task != Scheduler.NONE; task = take()) {
            perform(task, worker);
        }
    }

    private synchronized int take() {
        while (true) {
            // A task may leave the flag set. Cancellation has a flag of its own.
            Thread.interrupted();
            int task = scheduler.next();
            if (task != Scheduler.NONE || scheduler.isDone()) {
                notifyAll();
                return task;
            }
            try {
                wait();
            } catch (InterruptedException e) {
                // Only a cancellation interrupts, and the scheduler knows of it by now.

            }
        }
    }

    private void perform(int task, int worker) {
        TaskModel model = plan.nodes().get(task).task().realize();
        long start = now();
        Work work = Objects.requireNonNullElseGet(awaitingPreparation.remove(task), () -> workFor(task));
        Outcome outcome;
        Throwable failure = null;
        try {
            outcome = Scope.of(work, model.slot().origin(), Executor.class)
                    .call(() -> Optional.ofNullable(pipeline.run(work)))
                    .orElse(null);
        } catch (RuntimeException | Error e) {
            outcome = Outcome.FAILED;
            failure = e;
            if (FailureText.unwrapped(e) instanceof OutOfMemoryError) {
                run.spoiled().set(true);
            }
        }
        synchronized (this) {
            if (outcome == null) {
                awaitingPreparation.put(task, work);
                scheduler.needsPreparation(task);
            } else {
                report(model, outcome, start, worker, work.reasons, failure);
                scheduler.finished(task, failure == null);
            }
            if (run.cancelled().get()) {
                scheduler.cancel();
            }
        }
    }

    private Work workFor(int task) {
        Plan.Node<TaskSlot<?>> node = plan.nodes().get(task);
        Work work = new Work(run, node.task().realize(), plan.preparersOf(task), node.preparers().length > 0);
        for (int needed : node.needs()) {
            work.neededWork |= plan.nodes()
                    .get(needed)
                    .task()
                    .realize()
                    .state()
                    .outcome()
                    .filter(o -> o == Outcome.EXECUTED || o == Outcome.FROM_CACHE)
                    .isPresent();
        }
        return work;
    }

    private void dropped(int task, int blocker) {
        Plan.Node<TaskSlot<?>> node = plan.nodes().get(task);
        Reason reason = blocker != Scheduler.NONE
                ? new Reason(
                        Reason.Kind.BLOCKED, plan.nodes().get(blocker).task().path())
                : Reason.of(scheduler.isHalted() ? Reason.Kind.HALTED : Reason.Kind.NOT_NEEDED);
        report(node.task().realize(), Outcome.NOT_RUN, now(), -1, List.of(reason), null);
    }

    private void report(
            TaskModel model,
            Outcome outcome,
            long start,
            int worker,
            List<Reason> reasons,
            @Nullable Throwable failure) {
        model.state().end(outcome, failure == null ? null : FailureText.unwrapped(failure));
        TaskReport report = new TaskReport(
                model.path(),
                model.slot().origin(),
                outcome,
                start,
                now(),
                worker,
                List.copyOf(reasons),
                model.state().details(),
                failure);
        reports.add(report);
        run.listener().ended(report);
    }

    private long now() {
        return System.nanoTime() - run.options().startNanos();
    }
}
