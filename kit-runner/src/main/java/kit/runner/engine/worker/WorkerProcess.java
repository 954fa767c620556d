package kit.runner.engine.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import kit.api.platform.Deleter;
import kit.runner.engine.worker.child.Messages;

/** A running worker. It prints to a file, so that a server which a tool leaves running never blocks on a full pipe. */
final class WorkerProcess implements AutoCloseable {
    /** A new worker asks for classes one by one, so the first looks follow each other closely. */
    private static final long SHORTEST_PAUSE_NANOS = 100_000;

    private static final long LONGEST_PAUSE_NANOS = 3_000_000;

    private final WorkerCommand command;
    private final Path dir;
    private final Path log;
    private final Lines wanted;
    private final Process process;
    private final Set<String> toolsRun = new HashSet<>();

    /** Its files go into a new directory below the parent. */
    WorkerProcess(WorkerCommand command, Path parent) throws IOException {
        this.command = command;
        dir = Files.createTempDirectory(Files.createDirectories(parent), "worker");
        log = Files.createFile(dir.resolve("output"));
        ProcessBuilder builder = command.builder(dir);
        wanted = new Lines(Files.createFile(dir.resolve(Messages.WANTED)));
        process = builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }

    WorkerCommand command() {
        return command;
    }

    boolean isUsable() {
        return process.isAlive() && Files.exists(log);
    }

    boolean hasRun(String tool) {
        return toolsRun.contains(tool);
    }

    /** Passes on each line that the worker prints meanwhile. If this throws, the worker must be closed. */
    Messages.Answer run(String tool, Messages.Order order, JobCode code, Consumer<String> printed)
            throws IOException, InterruptedException, ClassNotFoundException {
        toolsRun.add(tool);
        Path outcome = dir.resolve(Messages.OUTCOME);
        try (Lines output = new Lines(log)) {
            send(order);
            long pause = SHORTEST_PAUSE_NANOS;
            for (boolean over = false; !over; pause = Math.min(LONGEST_PAUSE_NANOS, pause + pause / 8)) {
                LockSupport.parkNanos(pause);
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                over = outcome.toFile().exists() || !process.isAlive();
                for (String name : wanted.more()) {
                    send(new Messages.ClassFile(code.classFile(name)));
                    pause = SHORTEST_PAUSE_NANOS;
                }
                output.more().forEach(printed);
            }
            output.unfinished().ifPresent(printed);
        }
        if (!Files.exists(outcome)) {
            return new Messages.Answer(
                    new Messages.Threw("its JVM ended with exit code " + process.exitValue(), "", false, true), "");
        }
        byte[] bytes = Files.readAllBytes(outcome);
        Files.delete(outcome);
        Files.write(log, new byte[0]);
        return (Messages.Answer) requireNonNull(Messages.decode(bytes, Messages.class.getClassLoader()));
    }

    private void send(Serializable message) throws IOException, InterruptedException {
        byte[] bytes = Messages.encode(message);
        try {
            DataOutputStream out = new DataOutputStream(process.getOutputStream());
            out.writeInt(bytes.length);
            out.write(bytes);
            out.flush();
        } catch (IOException e) {
            // A worker that has ended has printed why.
            if (!process.waitFor(1, TimeUnit.SECONDS)) {
                throw e;
            }
        }
    }

    /** Ends the worker and the programs that it started. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        try {
            wanted.close();
            Deleter.deleteTree(dir);
        } catch (IOException | UncheckedIOException e) {
            // A later pool tries again.
        }
    }

    /** Follows a file that another process appends to. */
    private static final class Lines implements Closeable {
        private final InputStream in;
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        Lines(Path file) throws IOException {
            in = new FileInputStream(file.toFile());
        }

        List<String> more() throws IOException {
            List<String> lines = new ArrayList<>();
            for (byte next : in.readNBytes(in.available())) {
                if (next == '\n') {
                    lines.add(line.toString(UTF_8).stripTrailing());
                    line.reset();
                } else {
                    line.write(next);
                }
            }
            return lines;
        }

        Optional<String> unfinished() {
            return line.size() == 0 ? Optional.empty() : Optional.of(line.toString(UTF_8));
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
