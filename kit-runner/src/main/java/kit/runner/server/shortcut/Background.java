package kit.runner.server.shortcut;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import kit.api.internal.Failures;
import kit.runner.client.wire.Request;
import kit.runner.server.session.ProcessState;
import kit.runner.server.session.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Work that a command leaves for the time until the next one. It uses the workspace as a build does, so whoever has the
 * turn to build calls {@link #yieldTo} first and {@link #start} last.
 */
public final class Background {
    /** How long a cancelled step may hold up a command. After that the process is replaced. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final long STACK_BYTES = 16 << 20;

    /** What becomes of a step that is under way when a command arrives. */
    public enum OnCommand {
        /** It ends when it next asks whether it is cancelled. */
        CANCEL,
        /** Its thread is interrupted too. */
        INTERRUPT,
        /** The same command again waits for it, since it would otherwise do that work itself. Any other cancels it. */
        AWAIT,
        /** None can arrive, since the step is done before its command ends. */
        NEVER
    }

    /** {@code work} is given the means to ask whether it is cancelled. */
    public record Step(Duration delay, OnCommand onCommand, Consumer<BooleanSupplier> work) {}

    private final Workspace workspace;
    private final List<Step> wanted = new ArrayList<>();
    private volatile @Nullable Run run;

    Background(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Asks for a step after the current command. */
    public void add(Step step) {
        wanted.add(step);
    }

    /** Starts the steps that the command asked for. The process must have its own system properties again. */
    public void start(Request request) {
        Run next = new Run(request);
        for (Step step : workspace.isRetired() ? List.<Step>of() : wanted) {
            if (step.onCommand() == OnCommand.NEVER) {
                next.perform(step);
            } else {
                next.steps.add(step);
            }
        }
        wanted.clear();
        if (!next.steps.isEmpty()) {
            run = next;
            next.thread.setDaemon(true);
            next.thread.start();
        }
    }

    /** Returns once the workspace is free for this request, or else retired. */
    public void yieldTo(Request request) throws InterruptedException {
        Run current = run;
        Step step = current == null ? null : current.makeLast();
        if (current != null
                && step != null
                && step.onCommand() == OnCommand.AWAIT
                && Shortcuts.isSame(request, current.request)) {
            current.thread.join();
        }
        stop();
    }

    /** Cancels the steps, and lets the current one end at a place where it leaves no file half written. */
    public void stop() {
        Run current = run;
        if (current == null) {
            return;
        }
        Step step = current.makeLast();
        current.cancel.countDown();
        if (step != null && step.onCommand() == OnCommand.INTERRUPT) {
            current.thread.interrupt();
        }
        Uninterruptibles.joinUninterruptibly(current.thread, PATIENCE);
        if (current.thread.isAlive()) {
            workspace.retire();
        }
        run = null;
    }

    /** Waits until all steps are done. */
    public void await() {
        Run current = run;
        if (current != null) {
            Uninterruptibles.joinUninterruptibly(current.thread);
        }
    }

    private final class Run {
        final Request request;
        final List<Step> steps = new ArrayList<>();
        final CountDownLatch cancel = new CountDownLatch(1);
        final Thread thread = new Thread(null, this::performAll, "kit-background", STACK_BYTES);

        Run(Request request) {
            this.request = request;
        }

        /** Drops the steps after the current one, and returns that. */
        synchronized @Nullable Step makeLast() {
            steps.subList(Math.min(1, steps.size()), steps.size()).clear();
            return current();
        }

        synchronized @Nullable Step current() {
            return steps.isEmpty() ? null : steps.get(0);
        }

        void performAll() {
            for (Step step = current(); step != null; step = current()) {
                perform(step);
                synchronized (this) {
                    steps.remove(0);
                }
            }
        }

        void perform(Step step) {
            try {
                if (!cancel.await(step.delay().toNanos(), TimeUnit.NANOSECONDS) && !workspace.isRetired()) {
                    try (ProcessState state = new ProcessState()) {
                        state.adopt(request);
                        step.work().accept(() -> cancel.getCount() == 0);
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (RuntimeException | Error e) {
                // No client is listening, so this goes to the process's log.
                System.err.println("The work between builds failed: " + Failures.stackTraceOf(e));
                workspace.retire();
            }
        }
    }
}
