package kit.jvm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Queues;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.JavaExecSpec;
import kit.api.ProcessOperations;

/** Starts the JVMs of one test task, reads their events while they run, and closes each one's ledger. */
final class TestJvms {
    /** All of the worker's classes. Only they join the tests' classpath, and none of kit's libraries. */
    static final List<String> WORKER_CLASSES = List.of(
            "TestWorker",
            "TestRun",
            "Shutdown",
            "Job",
            "Events",
            "Capture",
            "Failure",
            "Names",
            "Candidates",
            "Filter",
            "Issues",
            "Discovery",
            "Recorder");

    private static final String WORKER_PACKAGE = "kit/jvm/worker/";
    private static final int KEPT_LINES = 25;
    private static final int KEPT_LINE_LENGTH = 1000;
    private static final long POLL_MILLIS = 250;

    private record Exited(int code, String lastOutput) {}

    private final ProcessOperations processes;
    private final Path scratch;
    private final TestJob job;
    private final Action<JavaExecSpec> jvm;

    /** The {@code jvm} action gives a JVM its classpath and options. It may be called on any thread. */
    TestJvms(ProcessOperations processes, Path scratch, TestJob job, Action<JavaExecSpec> jvm) {
        this.processes = processes;
        this.scratch = scratch;
        this.job = job;
        this.jvm = jvm;
    }

    /** Fills in the results, also when it is interrupted. It calls {@code progress} on this thread, a few times a second. */
    void run(TestResults results, Spool spool, Runnable progress) throws IOException, InterruptedException {
        List<String> classes = ClassFiles.namesIn(job.classDirs());
        Path worker = unpackWorker();
        int forks = Math.max(1, Math.min(job.forks(), classes.size()));
        ExecutorService threads = Executors.newFixedThreadPool(forks);
        try (ClassFiles classFiles = new ClassFiles(job.lookupPath())) {
            UnplannedClasses leftovers = new UnplannedClasses(results, job.filters(), classFiles);
            List<EventReader> readers = new ArrayList<>();
            List<Future<Exited>> running = new ArrayList<>();
            for (int index = 0; index < forks; index++) {
                TestJob.Fork fork = new TestJob.Fork(scratch, index, forks);
                job.write(fork, classes);
                readers.add(new EventReader(fork.eventFile(), spool.newLog(), new Ledger(results, leftovers)));
                running.add(threads.submit(() -> runOne(worker, fork, results.otherOutput())));
            }
            threads.shutdown();
            follow(threads, readers, progress);
            for (int index = 0; index < forks; index++) {
                Exited exited = requireNonNull(Uninterruptibles.getUninterruptibly(running.get(index)));
                readers.get(index).ledger().close(exited.code(), exited.lastOutput());
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : new BuildException("cannot run the tests: " + e.getCause(), e);
        } finally {
            stop(threads);
        }
    }

    private static void follow(ExecutorService threads, List<EventReader> readers, Runnable progress)
            throws IOException, InterruptedException {
        try {
            for (boolean ended = false; !ended; progress.run()) {
                ended = threads.awaitTermination(POLL_MILLIS, TimeUnit.MILLISECONDS);
                for (EventReader reader : readers) {
                    reader.catchUp();
                }
            }
        } catch (InterruptedException e) {
            stop(threads);
            for (EventReader reader : readers) {
                reader.catchUp();
                reader.ledger().closeInterrupted();
            }
            throw e;
        }
    }

    /** An interrupted thread ends its JVM. */
    private static void stop(ExecutorService threads) {
        threads.shutdownNow();
        if (!Uninterruptibles.awaitTerminationUninterruptibly(threads, Duration.ofMinutes(1))) {
            throw new BuildException("a test JVM was still running a minute after it was told to end");
        }
    }

    private Path unpackWorker() throws IOException {
        Path root = scratch.resolve("worker");
        Files.createDirectories(root.resolve(WORKER_PACKAGE));
        for (String name : WORKER_CLASSES) {
            try (InputStream in =
                    requireNonNull(TestJvms.class.getResourceAsStream("/" + WORKER_PACKAGE + name + ".class"), name)) {
                Files.copy(in, root.resolve(WORKER_PACKAGE + name + ".class"), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return root;
    }

    private Exited runOne(Path worker, TestJob.Fork fork, Spool.Log log) {
        Queue<String> lastLines = Queues.synchronizedQueue(EvictingQueue.create(KEPT_LINES));
        int exitCode = processes
                .javaexec(spec -> {
                    jvm.run(spec);
                    spec.classpath.from(worker);
                    spec.mainClass.set(WORKER_PACKAGE.replace('/', '.') + WORKER_CLASSES.get(0));
                    spec.args.add(fork.jobFile().toString());
                    spec.expectedExitCodes.set(Set.of());
                    spec.onOutputLine.set(line -> heard(line, System.out, log, lastLines));
                    spec.onErrorLine.set(line -> heard(line, System.err, log, lastLines));
                })
                .exitCode();
        return new Exited(exitCode, String.join("\n", lastLines));
    }

    /** What the JVM prints natively goes to the report, and its last lines explain a crash. */
    private void heard(String line, PrintStream console, Spool.Log log, Queue<String> lastLines) throws IOException {
        if (job.showOutput()) {
            console.println(line);
        } else {
            log.append((line + "\n").getBytes(UTF_8));
            lastLines.add(Ascii.truncate(line, KEPT_LINE_LENGTH, "..."));
        }
    }
}
