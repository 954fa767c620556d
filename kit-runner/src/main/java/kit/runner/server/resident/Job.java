package kit.runner.server.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import kit.api.internal.Failures;
import kit.api.platform.ProcessTrees;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Request;
import kit.runner.server.session.ProcessState;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Shortcuts;

/** One client's request, from waiting for its turn to its exit code. */
final class Job {
    private static final long PATIENCE_MILLIS = 4000;
    private static final long HEAD_START_MILLIS = 250;
    private static final long STACK_BYTES = 16 << 20;

    private final Request request;
    private final Workspace workspace;
    private final Shortcuts shortcuts;
    private final ReentrantLock turn;
    private final RequestHandler commands;
    private final Runnable afterBuild;

    /** Whether any job of the process keeps a program up to date. */
    private final BooleanSupplier watchesProgram;

    private final RemoteTerminal terminal;
    private final Thread builder = new Thread(null, this::buildAsAsked, "kit-build", STACK_BYTES);
    private volatile int code = ExitCode.NOTHING_RAN;
    private volatile boolean building;
    private volatile boolean cancelled;

    Job(
            Connection connection,
            Request request,
            Workspace workspace,
            Shortcuts shortcuts,
            ReentrantLock turn,
            RequestHandler commands,
            Runnable afterBuild,
            BooleanSupplier watchesProgram) {
        this.watchesProgram = watchesProgram;
        this.afterBuild = afterBuild;
        this.commands = commands;
        this.request = request;
        this.workspace = workspace;
        this.shortcuts = shortcuts;
        this.turn = turn;
        terminal = new RemoteTerminal(connection, request.systemProperties().containsKey(Request.TERMINAL));
    }

    /**
     * If the process must end, {@code retire} runs before the client gets its exit code, so that no later client
     * connects.
     */
    int run(Runnable retire) {
        builder.start();
        terminal.listen(this::cancel);
        try {
            while (builder.isAlive() && !cancelled) {
                builder.join(100);
            }
            builder.join(PATIENCE_MILLIS);
            // A program that has outlasted its build has a time limit of its own.
            while (builder.isAlive() && !building) {
                builder.join(100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (builder.isAlive()) {
            say("The build did not stop when asked, so its process ends.");
            ProcessTrees.end(ProcessHandle.current().children());
            terminal.exit(ExitCode.INTERRUPTED);
            System.exit(ExitCode.INTERRUPTED);
        }
        // Code that hit an interrupt may have failed in any way.
        int result = cancelled && code != ExitCode.SUCCESS ? ExitCode.INTERRUPTED : code;
        if (workspace.isRetired()) {
            retire.run();
        }
        terminal.exit(result);
        return result;
    }

    /** Whether the build is over for good, and only the program that it started still runs. */
    boolean onlyRunsProgram() {
        return !building && terminal.hasProgram() && !terminal.repeats();
    }

    boolean keepsProgramUp() {
        return terminal.hasProgram() && terminal.repeats();
    }

    String state() {
        return building
                ? "building"
                : terminal.hasProgram() ? "running a program" : terminal.repeats() ? "watching" : "building";
    }

    void cancel() {
        cancelled = true;
        builder.interrupt();
    }

    /** Called when the JVM shuts down. */
    void abort() {
        if (building && !cancelled) {
            say("The build's process was told to exit, by a signal or by code that called System.exit.");
            ProcessTrees.end(ProcessHandle.current().children());
            terminal.exit(ExitCode.TASK_FAILED);
        } else if (terminal.hasProgram()) {
            cancel();
            terminal.stopPrograms();
            terminal.exit(ExitCode.INTERRUPTED);
        }
    }

    private void buildAsAsked() {
        try {
            do {
                build();
                afterBuild.run();
                code = terminal.runSequel(code);
            } while (!cancelled && terminal.awaitRepeat());
        } catch (InterruptedException e) {
            code = ExitCode.INTERRUPTED;
        } catch (RuntimeException e) {
            code = ExitCode.NOTHING_RAN;
            say("kit itself failed: " + Failures.stackTraceOf(e));
        } finally {
            terminal.stopPrograms();
        }
    }

    private void build() throws InterruptedException {
        if (terminal.repeats() && !keepsProgramUp() && watchesProgram.getAsBoolean()) {
            // The same edit wakes both watchers. The program's build is short, and should not wait for the tests.
            Thread.sleep(HEAD_START_MILLIS);
        }
        if (!turn.tryLock()) {
            say(Workspace.WAITING);
            turn.lockInterruptibly();
        }
        try {
            shortcuts.background().yieldTo(request);
            runCommand();
            shortcuts.background().start(request);
        } finally {
            turn.unlock();
        }
    }

    private void runCommand() {
        try (ProcessState state = new ProcessState()) {
            building = true;
            state.adopt(request);
            workspace.retireIfKitIsDamaged();
            code = workspace.isRetired() ? Connection.AGAIN : commands.run(request, workspace, shortcuts, terminal);
        } catch (RuntimeException | Error e) {
            workspace.retire();
            code = ExitCode.NOTHING_RAN;
            say("kit itself failed: " + Failures.stackTraceOf(e));
        } finally {
            if (cancelled) {
                ProcessTrees.end(ProcessHandle.current().children());
            }
            building = false;
        }
    }

    private void say(String line) {
        terminal.err((line + System.lineSeparator()).getBytes(UTF_8));
    }
}
