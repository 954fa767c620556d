package kit.maven.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;

/** A running worker. It prints to a file, so that a server which a goal leaves running never blocks on a full pipe. */
public final class WorkerProcess implements AutoCloseable {
    private static final long POLL_MILLIS = 3;

    private final WorkerCommand command;
    private final Path dir;
    private final Path log;
    private final Path replyFile;
    private final Process process;

    /** Its files go into a new directory below the parent. */
    public WorkerProcess(WorkerCommand command, Path parent) throws IOException {
        this.command = command;
        dir = Files.createTempDirectory(Files.createDirectories(parent), "worker");
        log = Files.createFile(dir.resolve("output"));
        replyFile = dir.resolve("reply");
        process = command.builder(dir, replyFile)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }

    boolean serves(WorkerCommand wanted) {
        return process.isAlive() && command.equals(wanted) && Files.exists(log);
    }

    /** Passes on each line that the worker prints meanwhile. If this throws, the worker must be closed. */
    public Reply ask(Request request, Consumer<String> lines) throws IOException, InterruptedException {
        try (InputStream printed = Files.newInputStream(log)) {
            send(request);
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            boolean over = false;
            while (!over) {
                Thread.sleep(POLL_MILLIS);
                over = Files.exists(replyFile) || !process.isAlive();
                for (byte next : printed.readAllBytes()) {
                    if (next == '\n') {
                        lines.accept(line.toString(UTF_8).stripTrailing());
                        line.reset();
                    } else {
                        line.write(next);
                    }
                }
            }
            if (line.size() > 0) {
                lines.accept(line.toString(UTF_8));
            }
        }
        if (!Files.exists(replyFile)) {
            return new Reply.Failed("Maven's JVM ended with exit code " + process.exitValue(), "");
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(Files.readAllBytes(replyFile)))) {
            Files.delete(replyFile);
            Files.write(log, new byte[0]);
            return (Reply) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    private void send(Request request) throws IOException {
        try {
            ObjectOutputStream out = new ObjectOutputStream(process.getOutputStream());
            out.writeObject(request);
            out.flush();
        } catch (IOException e) {
            // A worker that has ended has printed why.
            if (process.isAlive()) {
                throw e;
            }
        }
    }

    /** Ends the worker and the programs that it started. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        deleteIfPossible(dir);
    }

    static void deleteIfPossible(Path tree) {
        try {
            MoreFiles.deleteRecursively(tree, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException e) {
            // A later pool tries again.
        }
    }
}
