package kit.runner.execute;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.InputChanges;
import kit.api.StopActionException;
import kit.api.StopExecutionException;
import kit.api.Task;
import kit.api.internal.Scope;
import kit.api.internal.TaskDefinition;
import kit.compiler.guard.ChildProcesses;
import kit.runner.model.MethodAction;

/** Runs a task's actions in order, within its timeout. */
final class Actions {
    private static final long GRACE_MILLIS = 2000;

    private Actions() {}

    static void run(Work work, InputChanges changes) throws Exception {
        work.model.state().startActions();
        try {
            Duration timeout = work.model.definition().timeout();
            if (timeout == null) {
                runAll(work, changes);
            } else {
                runWithin(timeout, work, changes);
            }
        } finally {
            work.model.state().endActions();
        }
    }

    private static void runAll(Work work, InputChanges changes) throws InterruptedException {
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        try {
            for (TaskDefinition.Step step : work.model.definition().steps()) {
                if (thread.isInterrupted()) {
                    throw new InterruptedException();
                }
                Class<?> code = step.action() instanceof MethodAction method
                        ? method.method().getDeclaringClass()
                        : step.action().getClass();
                Action<? super Task> action = step.action() instanceof MethodAction method && method.wantsChanges()
                        ? task -> method.invoke(task, changes)
                        : step.action();
                thread.setContextClassLoader(code.getClassLoader());
                try {
                    Scope.of(work, step.origin(), code).run(action, work.model.task());
                } catch (StopActionException e) {
                    // On to the next.
                }
            }
        } catch (StopExecutionException e) {
            // The task is done.
        } finally {
            thread.setContextClassLoader(outer);
            awaitOutput(work);
        }
    }

    /** Lets what the task's ended processes printed come before the task's end. */
    private static void awaitOutput(Work work) throws InterruptedException {
        for (Map.Entry<Process, List<Thread>> entry : work.processes.entrySet()) {
            for (Thread pump : entry.getKey().isAlive() ? List.<Thread>of() : entry.getValue()) {
                pump.join(GRACE_MILLIS);
            }
        }
        System.out.flush();
        System.err.flush();
    }

    /** On a thread of their own, which can be left behind if they ignore the interrupt. */
    private static void runWithin(Duration timeout, Work work, InputChanges changes) throws Exception {
        FutureTask<Boolean> result = new FutureTask<>(() -> {
            runAll(work, changes);
            return true;
        });
        Thread thread = Executor.thread("kit " + work.model.path(), result);
        thread.start();
        try {
            result.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception cause ? cause : e;
        } catch (TimeoutException e) {
            BuildException failure =
                    new BuildException("it took longer than its timeout of " + timeout.toMillis() + " ms");
            failure.setStackTrace(thread.getStackTrace());
            throw failure;
        } finally {
            if (!result.isDone()) {
                stop(thread, work);
            }
        }
    }

    private static void stop(Thread thread, Work work) throws InterruptedException {
        thread.interrupt();
        ChildProcesses.end(work.processes.keySet().stream().map(Process::toHandle));
        thread.join(GRACE_MILLIS);
        if (thread.isAlive()) {
            work.run.spoiled().set(true);
        }
    }
}
