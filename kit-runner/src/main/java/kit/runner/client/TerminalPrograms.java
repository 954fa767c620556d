package kit.runner.client;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import kit.api.platform.CommandLines;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.TerminalProgram;

/** The programs that run on the user's terminal. They are the client's children, so that no other build can end them. */
final class TerminalPrograms {
    private static final int CANNOT_START = 127;

    private final Connection connection;
    private final Map<Long, Watcher> running = new ConcurrentHashMap<>();

    TerminalPrograms(Connection connection) {
        this.connection = connection;
    }

    void start(TerminalProgram program) throws IOException {
        ProcessBuilder builder = CommandLines.builder(program.command())
                .directory(new File(program.workingDir()))
                .inheritIO();
        if (!program.readsInput()) {
            builder.redirectInput(ProcessBuilder.Redirect.PIPE);
        }
        builder.environment().keySet().retainAll(program.environment().keySet());
        builder.environment().putAll(program.environment());
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            System.err.println(e.getMessage());
            connection.write(Connection.FOREGROUND_ENDED, Connection.bytesOf(program.id(), CANNOT_START));
            return;
        }
        Watcher watcher = new Watcher(program.id(), process);
        running.put(watcher.id, watcher);
        try {
            process.getOutputStream().close();
            connection.write(Connection.FOREGROUND_STARTED, Connection.bytesOf(program.id(), process.pid()));
        } finally {
            watcher.start();
        }
    }

    /** Returns at once. The resident process is told when the program and all that it started have ended. */
    void end(long id, long graceMillis) {
        Watcher watcher = running.get(id);
        if (watcher != null) {
            watcher.askToEnd(graceMillis);
        }
    }

    /** Ends them all, and waits for that. */
    void endAll() {
        for (Watcher watcher : running.values()) {
            watcher.askToEnd(TerminalProgram.GRACE_MILLIS);
        }
        try {
            for (Watcher watcher : running.values()) {
                watcher.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Watcher extends Thread {
        /** What the program started gets this long after the program's own end. */
        private static final long FOR_DESCENDANTS_MILLIS = 500;

        private final long id;
        private final Process process;
        private final List<ProcessHandle> family = new ArrayList<>();
        private long deadline;

        Watcher(long id, Process process) {
            this.id = id;
            this.process = process;
            setDaemon(true);
        }

        /** Signals the descendants too, as a terminal does. */
        synchronized void askToEnd(long graceMillis) {
            if (family.isEmpty()) {
                deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(graceMillis);
                family.add(process.toHandle());
                family.addAll(process.descendants().toList());
                for (ProcessHandle member : family) {
                    member.destroy();
                }
            }
        }

        private synchronized boolean isOverdue() {
            return !family.isEmpty() && System.nanoTime() - deadline > 0;
        }

        private synchronized void killFamily() {
            long end =
                    System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(process.isAlive() ? 0 : FOR_DESCENDANTS_MILLIS);
            for (ProcessHandle member : family) {
                // A zombie counts as alive, but has no command.
                while (member.isAlive() && member.info().command().isPresent() && System.nanoTime() - end < 0) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
                }
                member.destroyForcibly();
            }
        }

        @Override
        public void run() {
            try {
                boolean ended = false;
                while (!ended && !isOverdue()) {
                    ended = process.waitFor(200, TimeUnit.MILLISECONDS);
                }
                killFamily();
                int code = process.waitFor();
                running.remove(id);
                connection.write(Connection.FOREGROUND_ENDED, Connection.bytesOf(id, code));
            } catch (IOException | InterruptedException e) {
                // The resident process has gone.
            }
        }
    }
}
