package kit.jvm.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Futures;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import kit.api.platform.CommandLines;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;

/** A JVM that waits for one job, runs it, and ends. Its output and its other files lie in a directory of its own. */
public final class TestJvm implements Closeable {
    private static final long GRACE_MILLIS = 500;

    private final Path dir;
    private final Process process;
    private final Path workingDir;
    private final long workingDirThen;
    private boolean hasJob;

    TestJvm(JvmSpec spec, List<String> line, Path dir) throws IOException {
        this.dir = dir;
        ProcessBuilder builder = CommandLines.builder(line)
                .directory(spec.workingDir().toFile())
                .redirectOutput(outputFile(dir).toFile())
                .redirectError(errorFile(dir).toFile());
        builder.environment().clear();
        builder.environment().putAll(spec.environment());
        workingDir = spec.workingDir();
        workingDirThen = identityOf(workingDir);
        process = builder.start();
    }

    public Path dir() {
        return dir;
    }

    /** What the JVM of this directory writes natively to standard output. */
    public static Path outputFile(Path dir) {
        return dir.resolve("out");
    }

    /** What it writes natively to standard error. */
    public static Path errorFile(Path dir) {
        return dir.resolve("err");
    }

    /** Where JaCoCo writes, if it is used. */
    public static Path coverageFile(Path dir) {
        return dir.resolve(JvmCommand.COVERAGE_FILE);
    }

    /** Tells the JVM where its job is. The tests then find standard input empty. */
    public void run(Path jobFile) {
        hasJob = true;
        try (OutputStream input = process.getOutputStream()) {
            input.write((jobFile + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            // The JVM has ended already, and its exit code and output will say why.
        }
    }

    /** False if the JVM works in a directory that has been deleted or moved, whatever has its name now. */
    boolean isWaiting() {
        return process.isAlive() && Files.isDirectory(dir) && identityOf(workingDir) == workingDirThen;
    }

    /** No other directory can get the inode while the JVM is in it. */
    private static long identityOf(Path directory) {
        FileStat stat = FileStat.of(directory);
        return stat == null ? -1 : stat.inode();
    }

    /** Empty if the JVM is still running after this time. */
    public OptionalInt awaitExit(long millis) throws InterruptedException {
        return process.waitFor(millis, TimeUnit.MILLISECONDS)
                ? OptionalInt.of(process.exitValue())
                : OptionalInt.empty();
    }

    /** Ends the JVM and the processes that it started, if it is still running: by a signal first, then by force. */
    public void stop() {
        if (!process.isAlive()) {
            return;
        }
        List<ProcessHandle> all = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        if (hasJob) {
            all.forEach(ProcessHandle::destroy);
            awaitEnd();
        }
        all.forEach(ProcessHandle::destroyForcibly);
        awaitEnd();
    }

    private void awaitEnd() {
        Futures.getUnchecked(process.onExit().completeOnTimeout(process, GRACE_MILLIS, TimeUnit.MILLISECONDS));
    }

    /** Stops the JVM, and deletes its files. */
    @Override
    public void close() throws IOException {
        stop();
        process.getOutputStream().close();
        Deleter.deleteTree(dir);
    }
}
