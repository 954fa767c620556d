package kit.jvm.testing;

import com.google.common.hash.Hashing;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Task;
import kit.jdk.launch.ChildJvm;
import kit.jvm.launch.JvmCommand;
import kit.jvm.launch.JvmOptions;
import kit.jvm.tools.RemoteResults;

/**
 * Runs batches of test classes on remote execution servers. A batch's result counts only if the server had every file
 * and variable that its tests would have found locally. Otherwise the classes that lacked something run locally, and
 * the others are sent again.
 */
final class RemoteBatches implements Closeable {
    /** By this code a remote JVM says that a test failed, so that no server caches its result. */
    private static final int TESTS_FAILED = 3;

    private static final long SHORTEST_BATCH_MILLIS = 1000;

    /** Receives the outcome of each batch. */
    interface Listener {
        /** The directory has the files of a JVM that has ended. */
        void ran(Path dir, int exitCode) throws IOException;

        void mustRunHere(JobFile.Share share);
    }

    private record Sent(JobFile.Share share, Path dir, Future<OptionalInt> result) {}

    private final TestInputs inputs;
    private final Task task;
    private final TestJob.Remote remote;
    private final JvmCommand command;
    private final TestHistory history;
    private final Path outputDir;
    private final SentFiles files;
    private final Deque<JobFile.Share> waiting = new ArrayDeque<>();
    private final List<Sent> underWay = new ArrayList<>();
    private final Set<String> noted = new HashSet<>();

    RemoteBatches(TestInputs inputs, TestJob.Remote remote, TestHistory history, Path outputDir) {
        this.inputs = inputs;
        task = inputs.task();
        this.remote = remote;
        command = inputs.command();
        this.history = history;
        this.outputDir = outputDir;
        Set<Path> declared = new HashSet<>(remote.execution().taskInputs());
        declared.addAll(List.of(outputDir, command.spec().workingDir()));
        files = new SentFiles(
                root(),
                declared,
                history.hashes().keySet(),
                remote.environment().keySet());
    }

    private Path root() {
        return task.project().root().dir();
    }

    /** Into how many batches to divide the classes. Each costs a JVM's start, so none should be very short. */
    int batchesFor(List<String> classes) {
        long millis = classes.stream()
                .mapToLong(name -> history.millis()
                        .getOrDefault(name, history.passed().containsKey(name) ? 0 : SHORTEST_BATCH_MILLIS))
                .sum();
        return (int) Math.max(1, Math.min(remote.execution().jobs(), millis / SHORTEST_BATCH_MILLIS));
    }

    /**
     * Queues a batch. A class that is known to read a variable which is not sent to the server runs locally instead.
     */
    void add(JobFile.Share share, Listener listener) {
        Map<String, Dependency> misses = new LinkedHashMap<>();
        for (String name : share.classes()) {
            Optional.ofNullable(history.passed().get(name))
                    .flatMap(passed -> passed.dependencies().stream()
                            .filter(used -> used.kind() == Dependency.Kind.VARIABLE && files.lacks(used))
                            .findFirst())
                    .ifPresent(used -> misses.put(name, used));
        }
        divide(share, misses, listener);
    }

    private void divide(JobFile.Share share, Map<String, Dependency> misses, Listener listener) {
        misses.forEach((name, used) -> note(
                used.name(),
                name + " runs here, since " + used.describe(root()) + " was not sent to the server.\n  To send it, add "
                        + SentFiles.declaration(used, task.project().dir()) + " to " + task.path() + "."));
        Map<Boolean, List<String>> parts =
                share.classes().stream().collect(Collectors.partitioningBy(misses::containsKey));
        parts.forEach((here, classes) -> {
            if (!classes.isEmpty() && here) {
                listener.mustRunHere(new JobFile.Share(classes, share.role()));
            } else if (!classes.isEmpty()) {
                waiting.add(new JobFile.Share(classes, share.role()));
            }
        });
    }

    private void note(String subject, String text) {
        if (noted.add(subject)) {
            task.logger().info(text);
        }
    }

    boolean isBusy() {
        return !waiting.isEmpty() || !underWay.isEmpty();
    }

    /** Takes the batches that have ended, and sends more. */
    void advance(JobFile jobFile, Listener listener) throws IOException {
        for (Sent sent : List.copyOf(underWay)) {
            if (sent.result().isDone()) {
                underWay.remove(sent);
                OptionalInt exitCode = RemoteResults.await(sent.result());
                if (exitCode.isPresent()) {
                    examine(sent, exitCode.getAsInt(), listener);
                } else {
                    listener.mustRunHere(sent.share());
                }
            }
        }
        while (underWay.size() < remote.execution().jobs() && !waiting.isEmpty()) {
            send(waiting.remove(), jobFile);
        }
    }

    private void send(JobFile.Share share, JobFile jobFile) throws IOException {
        // The same classes get the same paths, so that the server's cache can answer.
        Path own = task.temporaryDir()
                .resolve("batch-"
                        + Hashing.sha256()
                                .hashUnencodedChars(share.classes().toString())
                                .toString()
                                .substring(0, 16));
        Path dir = Files.createDirectories(own.resolve("results"));
        Path workingDir = command.spec().workingDir();
        Path job = jobFile.writeForServer(own.resolve("job"), dir, share, workingDir);
        Path input = Files.write(own.resolve("input"), JobFile.pointerTo(workingDir.relativize(job)));
        List<Path> sent = new ArrayList<>(List.of(job, command.workerJar()));
        sent.addAll(command.spec().libraries());
        sent.addAll(JvmOptions.filesOf(command.spec()));
        sent.addAll(files.observed());
        List<String> line = command.lineForServer(dir);
        int more = share.classes().size() - 1;
        underWay.add(new Sent(share, dir, remote.execution().start(spec -> {
            spec.name.set(share.classes().get(0) + (more > 0 ? " and " + more + " more" : ""));
            spec.commandLine.set(line);
            spec.environment.set(remote.environment());
            spec.workingDir.set(workingDir);
            spec.inputs.from(sent.toArray(Path[]::new));
            spec.standIns.set(files.standIns());
            spec.outputFiles.set(List.of());
            spec.outputDirs.set(List.of(dir, outputDir));
            spec.stdinFile.set(input);
            spec.stdoutFile.set(ChildJvm.outputFile(dir));
            spec.stderrFile.set(ChildJvm.errorFile(dir));
        })));
    }

    private void examine(Sent sent, int exitCode, Listener listener) throws IOException {
        Recording recording = inputs.newRecording();
        boolean done = EventReader.readObservations(ChildJvm.messageFile(sent.dir()), recording);
        String first = sent.share().classes().get(0);
        if (!done || (command.observes() && recording.failure().isPresent())) {
            note(
                    "unfinished",
                    "The batch of " + first + " runs here, since "
                            + (done
                                    ? recording.failure().orElseThrow()
                                    : "its JVM on the server ended early, with code " + exitCode)
                            + ".");
            listener.mustRunHere(sent.share());
            return;
        }
        Map<String, Dependency> misses = new LinkedHashMap<>();
        for (String name : sent.share().classes()) {
            recording.byClass().getOrDefault(name, Set.of()).stream()
                    .filter(files::lacks)
                    .findFirst()
                    .ifPresent(used -> misses.put(name, used));
        }
        if (misses.isEmpty()) {
            // A missing file that cannot be attributed to one class counts against every class of the batch.
            Stream.concat(recording.files().stream(), recording.missingDirs().stream())
                    .filter(files::lacks)
                    .findFirst()
                    .ifPresent(used -> sent.share().classes().forEach(name -> misses.put(name, used)));
        }
        if (misses.isEmpty()) {
            listener.ran(sent.dir(), exitCode == TESTS_FAILED ? 0 : exitCode);
        } else {
            divide(sent.share(), misses, listener);
        }
    }

    /** Cancels the batches that have not ended, and returns them. */
    List<JobFile.Share> cancel() {
        List<JobFile.Share> left = new ArrayList<>(waiting);
        for (Sent sent : underWay) {
            sent.result().cancel(true);
            left.add(sent.share());
        }
        waiting.clear();
        underWay.clear();
        return left;
    }

    @Override
    public void close() {
        cancel();
    }
}
