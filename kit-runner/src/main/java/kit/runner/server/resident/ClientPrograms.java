package kit.runner.server.resident;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import kit.api.internal.CodeFailure;
import kit.api.platform.ProcessTrees;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.TerminalProgram;
import kit.runner.engine.console.Foreground;

/** The programs that one client runs on its terminal, as the resident process knows them. */
final class ClientPrograms {
    /** How long after the grace period a client that does not answer is waited for. */
    private static final Duration FOR_ANSWER = Duration.ofSeconds(2);

    private final BiConsumer<Byte, byte[]> send;
    private final Map<Long, Program> running = new ConcurrentHashMap<>();
    private volatile int graceMillis = TerminalProgram.GRACE_MILLIS;
    private int lastId;
    private boolean clientGone;

    ClientPrograms(BiConsumer<Byte, byte[]> send) {
        this.send = send;
    }

    synchronized Foreground start(Foreground.Command command) {
        Program program = new Program(++lastId);
        if (clientGone) {
            program.ended(ExitCode.INTERRUPTED);
            return program;
        }
        running.put(program.id, program);
        TerminalProgram request = new TerminalProgram(
                lastId, command.line(), command.workingDir().toString(), command.environment(), command.readsInput());
        send.accept(Connection.FOREGROUND, CodeFailure.call(request::encode));
        return program;
    }

    boolean isEmpty() {
        return running.isEmpty();
    }

    void started(long id, long pid) {
        Optional.ofNullable(running.get(id)).ifPresent(program -> program.process = ProcessHandle.of(pid));
    }

    void ended(long id, long code) {
        Optional.ofNullable(running.get(id)).ifPresent(program -> program.ended((int) code));
    }

    /** The user pressed Ctrl-C, so a program gets longer to shut down. */
    void interrupted() {
        graceMillis = TerminalProgram.CTRL_C_GRACE_MILLIS;
    }

    void stopAll() {
        List.copyOf(running.values()).forEach(Program::stop);
    }

    /** A client that was killed could not end its programs. */
    void clientGone() {
        synchronized (this) {
            clientGone = true;
        }
        List.copyOf(running.values()).forEach(Program::endDirectly);
    }

    private final class Program implements Foreground {
        private final long id;
        private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        private volatile boolean stopped;
        private volatile Optional<ProcessHandle> process = Optional.empty();

        Program(long id) {
            this.id = id;
        }

        @Override
        public CompletableFuture<Integer> exitCode() {
            return exitCode;
        }

        @Override
        public boolean wasStopped() {
            return stopped;
        }

        void ended(int code) {
            running.remove(id);
            exitCode.complete(code);
        }

        void endDirectly() {
            ProcessTrees.end(process.stream());
            ended(ExitCode.INTERRUPTED);
        }

        @Override
        public void stop() {
            stop(Duration.ofMillis(graceMillis));
        }

        @Override
        public void stop(Duration grace) {
            if (exitCode.isDone()) {
                return;
            }
            stopped = true;
            send.accept(Connection.END_FOREGROUND, Connection.bytesOf(id, grace.toMillis()));
            try {
                Uninterruptibles.getUninterruptibly(exitCode, grace.plus(FOR_ANSWER));
            } catch (ExecutionException | TimeoutException e) {
                endDirectly();
            }
        }
    }
}
