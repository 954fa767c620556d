package kit.runner.engine.execute;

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
import kit.api.platform.ProcessTrees;
import kit.runner.engine.model.MethodAction;

/** Runs a task's actions in this process, in order and within the task's timeout. */
public final class LocalActionRunner implements ActionRunner {
    private static final long GRACE_MILLIS = 2000;

    private final Runnable retireProcess;

    /** The callback runs if an action ignores its timeout, since the action's thread then keeps running. */
    public LocalActionRunner(Runnable retireProcess) {
        this.retireProcess = retireProcess;
    }

    @Override
    public void run(TaskScope scope, InputChanges changes) throws Exception {
        Duration timeout = scope.model().definition().timeout();
        if (timeout == null) {
            runAll(scope, changes);
        } else {
            runWithin(timeout, scope, changes);
        }
    }

    private static void runAll(TaskScope scope, InputChanges changes) throws InterruptedException {
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        try {
            int left = scope.model().definition().steps().size();
            for (TaskDefinition.Step step : scope.model().definition().steps()) {
                scope.actionsLeft(--left);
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
                    Scope.of(scope, step.origin(), code)
                            .run(action, scope.model().task());
                } catch (StopActionException e) {
                    // Continue with the next action.
                }
            }
        } catch (StopExecutionException e) {
            // The task is done.
        } finally {
            thread.setContextClassLoader(outer);
            awaitOutput(scope);
        }
    }

    /** Waits for the output of the task's finished child processes, so that it is printed before the task ends. */
    private static void awaitOutput(TaskScope scope) throws InterruptedException {
        for (Map.Entry<Process, List<Thread>> entry : scope.processes().entrySet()) {
            for (Thread pump : entry.getKey().isAlive() ? List.<Thread>of() : entry.getValue()) {
                pump.join(GRACE_MILLIS);
            }
        }
        System.out.flush();
        System.err.flush();
    }

    /** Runs the actions on their own thread, which can be abandoned if they ignore the interrupt. */
    private void runWithin(Duration timeout, TaskScope scope, InputChanges changes) throws Exception {
        FutureTask<Boolean> result = new FutureTask<>(() -> {
            runAll(scope, changes);
            return true;
        });
        Thread thread = Executor.thread("kit-action " + scope.model().path(), result);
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
                stop(thread, scope);
            }
        }
    }

    private void stop(Thread thread, TaskScope scope) throws InterruptedException {
        thread.interrupt();
        ProcessTrees.end(scope.processes().keySet().stream().map(Process::toHandle));
        thread.join(GRACE_MILLIS);
        if (thread.isAlive()) {
            retireProcess.run();
        }
    }
}
