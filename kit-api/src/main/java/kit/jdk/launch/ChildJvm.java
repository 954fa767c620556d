package kit.jdk.launch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import kit.api.platform.CommandLines;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.api.platform.ProcessTrees;

/**
 * A JVM that kit started, with a directory of its own. kit writes messages to the JVM's standard input. The JVM appends
 * its messages to {@link #messageFile}, since its standard output belongs to the code that it runs. Standard output
 * goes to a file too, so that the JVM never blocks on a full pipe.
 */
public final class ChildJvm implements Closeable {
    private final Path dir;
    private final Process process;
    private final Path workingDir;
    private final long workingDirInode;
    private final Set<String> jobs = new HashSet<>();
    private boolean busy;

    /** Where standard error goes. */
    public enum Errors {
        TO_OUTPUT_FILE,
        TO_ERROR_FILE
    }

    /** Starts the JVM with exactly this environment. Closing it deletes {@code dir}. */
    public ChildJvm(List<String> line, Path workingDir, Map<String, String> environment, Path dir, Errors errors)
            throws IOException {
        this.dir = dir;
        this.workingDir = workingDir;
        workingDirInode = inodeOf(workingDir);
        ProcessBuilder builder = CommandLines.builder(line)
                .directory(workingDir.toFile())
                .redirectOutput(ProcessBuilder.Redirect.appendTo(outputFile(dir).toFile()))
                .redirectError(errorFile(dir).toFile())
                .redirectErrorStream(errors == Errors.TO_OUTPUT_FILE);
        builder.environment().clear();
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public Path dir() {
        return dir;
    }

    /** The standard output of the JVM that has this directory. */
    public static Path outputFile(Path dir) {
        return dir.resolve("out");
    }

    public static Path errorFile(Path dir) {
        return dir.resolve("err");
    }

    public static Path messageFile(Path dir) {
        return dir.resolve("events");
    }

    /** Sends the message that starts a job. The JVM is busy from now on, until it is returned to a pool. */
    public void begin(String job, byte[] message) {
        jobs.add(job);
        busy = true;
        send(message);
    }

    public void send(byte[] message) {
        try {
            process.getOutputStream().write(message);
            process.getOutputStream().flush();
        } catch (IOException e) {
            // The JVM has ended, and its exit code and output will say why.
        }
    }

    /** After this, the JVM finds its standard input empty. */
    public void endInput() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            // The JVM has ended.
        }
    }

    boolean hasRun(String job) {
        return jobs.contains(job);
    }

    void becomeIdle() {
        busy = false;
    }

    /** False if the JVM has ended, has lost its files, or works in a directory that was deleted or moved. */
    boolean canTakeJob() {
        return process.isAlive() && Files.exists(outputFile(dir)) && inodeOf(workingDir) == workingDirInode;
    }

    /** The inode identifies the directory: it cannot be reused while the JVM has it as its working directory. */
    private static long inodeOf(Path directory) {
        FileStat stat = FileStat.of(directory);
        return stat == null ? -1 : stat.inode();
    }

    /** The exit code; empty if the JVM is still running after this time. */
    public OptionalInt awaitExit(long millis) throws InterruptedException {
        return process.waitFor(millis, TimeUnit.MILLISECONDS)
                ? OptionalInt.of(process.exitValue())
                : OptionalInt.empty();
    }

    /** The exit code, once the JVM has ended. */
    public CompletableFuture<Integer> exitCode() {
        return process.onExit().thenApply(Process::exitValue);
    }

    /** Ends the JVM and the processes that it started. Only a busy one is given time to run its shutdown hooks. */
    public void stop() {
        if (!process.isAlive()) {
            return;
        }
        if (busy) {
            ProcessTrees.end(Stream.of(process.toHandle()));
        } else {
            ProcessTrees.kill(Stream.of(process.toHandle()));
        }
        exitCode()
                .completeOnTimeout(0, ProcessTrees.GRACE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    /** Stops the JVM, and deletes its files. */
    @Override
    public void close() {
        stop();
        endInput();
        Deleter.deleteIfPossible(dir);
    }
}
