package kit.jvm.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.hash.Hashing;
import com.google.common.util.concurrent.Futures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import kit.api.platform.OpenFiles;
import kit.api.platform.Platform;
import kit.api.platform.WholeFiles;
import kit.jdk.launch.ChildJvm;
import kit.jdk.launch.JvmArguments;
import org.jspecify.annotations.Nullable;

/**
 * Class-data archives of the JDK and the tests' libraries, one for each JDK and set of libraries. A test JVM lists the
 * classes that it loads, and between builds another JVM dumps them without running any. A JVM ignores an archive that does
 * not fit it.
 */
final class ClassData {
    private static final String LOADED = "loaded.txt";
    private static final int KEPT = 12;
    private static final long GRACE_MILLIS = 1000;

    /** The future completes once the process has ended and its files have been put away. */
    private record Dump(ChildJvm jvm, AtomicBoolean cancelled, CompletableFuture<Boolean> done) {}

    private final Path dir;
    private @Nullable Dump dumping;

    ClassData(Path dir) {
        this.dir = dir;
    }

    private Path file(JvmCommand command, String ending) throws IOException {
        String key =
                command.spec().jdk().home() + command.spec().jdk().version() + command.classpath() + command.stamps();
        return dir.resolve(Hashing.sha256().hashUnencodedChars(key).toString().substring(0, 32) + ending);
    }

    /** The classes that such a JVM loaded before. The file may not exist yet. */
    Path classList(JvmCommand command) throws IOException {
        return file(command, ".list");
    }

    /** The options for a JVM whose files lie in {@code jvmDir}. */
    List<String> options(JvmCommand command, Path jvmDir) throws IOException {
        Path archive = file(command, ".jsa");
        if (!command.lateClasspath()
                || archive.toString().contains(File.pathSeparator)
                || jvmDir.toString().contains("%")) {
            return List.of();
        }
        if (WholeFiles.isAsSealed(archive)) {
            return List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds=off");
        }
        return Files.exists(classList(command))
                ? List.of()
                : List.of("-XX:DumpLoadedClassList=" + jvmDir.resolve(LOADED));
    }

    /** Keeps the list that a JVM has written, without the classes of other class loaders, whose jars may be gone. */
    void takeList(JvmCommand command, Path jvmDir) throws IOException {
        Path loaded = jvmDir.resolve(LOADED);
        if (Files.exists(loaded)) {
            List<String> lines = new ArrayList<>(Files.readAllLines(loaded, ISO_8859_1));
            // Java 17 crashes when an agent is shown a method handle's class that the dump generated (JDK-8280767).
            lines.removeIf(line -> line.contains(" source: ") || line.startsWith("@lambda-form-invoker"));
            Files.write(loaded, lines, ISO_8859_1);
            Files.createDirectories(dir);
            OpenFiles.replace(loaded, classList(command));
        }
    }

    /** Starts making the archive, unless it exists, has failed before, or another is being made. */
    synchronized void dump(JvmCommand command) throws IOException {
        Path archive = file(command, ".jsa");
        Path failure = file(command, ".log");
        if ((dumping != null && !dumping.done().isDone())
                || !Files.exists(classList(command))
                || WholeFiles.isAsSealed(archive)
                || Files.exists(failure)) {
            return;
        }
        prune();
        Path work = Files.createTempDirectory(dir.getParent(), "dump");
        List<String> line = new ArrayList<>(Platform.atLowestPriority());
        line.addAll(List.of(
                command.spec().jdk().tool("java").toString(),
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + classList(command),
                "-XX:SharedArchiveFile=" + work.resolve("archive")));
        line.addAll(JvmArguments.fitting(command.spec().jdk(), List.of(), command.classpath(), work.resolve("paths")));
        ChildJvm jvm = new ChildJvm(line, work, Map.of(), work, ChildJvm.Errors.TO_OUTPUT_FILE);
        AtomicBoolean cancelled = new AtomicBoolean();
        dumping = new Dump(jvm, cancelled, jvm.exitCode().thenApply(exitCode -> {
            boolean made = exitCode == 0;
            // A dump that was killed is tried again. Exit codes above 128 mean a signal, except on Windows.
            if (made) {
                keep(work.resolve("archive"), archive);
            } else if (!cancelled.get() && exitCode <= 128) {
                ChildJvm.outputFile(work).toFile().renameTo(failure.toFile());
            }
            jvm.close();
            return made;
        }));
    }

    private static void keep(Path made, Path archive) {
        try {
            WholeFiles.seal(made, archive);
            OpenFiles.replace(made, archive);
        } catch (IOException e) {
            // The archive is dumped again after the next run.
        }
    }

    /** An archive takes some tens of megabytes, so only the newest stay. */
    private void prune() throws IOException {
        try (Stream<Path> files = Files.list(dir)) {
            files.map(Path::toFile)
                    .filter(file -> file.getName().endsWith(".jsa"))
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .skip(KEPT - 1)
                    .flatMap(file -> Stream.of(file, new File(file + WholeFiles.SEAL)))
                    .forEach(File::delete);
        }
    }

    /** Ends a dump that is under way, and waits until its files are gone, since this process may end next. */
    synchronized void cancel() {
        if (dumping != null) {
            dumping.cancelled().set(true);
            dumping.jvm().stop();
            Futures.getUnchecked(dumping.done().completeOnTimeout(false, GRACE_MILLIS, TimeUnit.MILLISECONDS));
        }
    }
}
