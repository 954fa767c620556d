package kit.jvm.testing;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.JavaExecSpec;
import kit.api.ProcessOperations;

/** Starts the JVMs of one test task, and waits for them. */
public final class TestJvms {
    /** What to run, in how many JVMs. */
    public record Job(
            List<Path> classDirs, Filters filters, Shard shard, int forks, boolean failFast, boolean showOutput) {}

    /** Patterns for tests, and tag expressions. */
    public record Filters(
            List<String> tests, List<String> excludeTests, List<String> includeTags, List<String> excludeTags) {
        /** Those that are in force, in words. */
        public String inWords() {
            List<String> words = new ArrayList<>();
            asMap().forEach((name, values) -> values.forEach(value -> words.add(name + " '" + value + "'")));
            return String.join(" and ", words);
        }

        Map<String, List<String>> asMap() {
            return new TreeMap<>(Map.of(
                    "tests",
                    tests,
                    "excludeTests",
                    excludeTests,
                    "includeTags",
                    includeTags,
                    "excludeTags",
                    excludeTags));
        }
    }

    private static final String WORKER_PACKAGE = "kit/jvm/worker/";
    private static final List<String> WORKER_CLASSES =
            List.of("TestWorker", "Events", "Capture", "Selection", "Recorder");
    private static final int KEPT_LINES = 25;

    private static final long POLL_MILLIS = 250;

    private record Ended(int exitCode, String lastOutput) {}

    private final ProcessOperations processes;
    private final Path scratch;
    private final Job job;
    private final Action<JavaExecSpec> jvm;

    /** The {@code jvm} action gives a JVM its classpath and options. It may be called on any thread. */
    public TestJvms(ProcessOperations processes, Path scratch, Job job, Action<JavaExecSpec> jvm) {
        this.processes = processes;
        this.scratch = scratch;
        this.job = job;
        this.jvm = jvm;
    }

    /** Tells the listener of the results so far, on this thread, a few times a second and at the end. */
    public TestResults run(Consumer<TestResults> listener) throws IOException, InterruptedException {
        TestResults results = new TestResults();
        List<String> classes = classNames();
        Path worker = unpackWorker();
        int forks = Math.max(1, Math.min(job.forks(), classes.size()));
        ExecutorService threads = Executors.newFixedThreadPool(forks);
        try {
            List<Future<Ended>> running = IntStream.range(0, forks)
                    .mapToObj(fork -> threads.submit(() -> runOne(worker, classes, fork, forks)))
                    .toList();
            threads.shutdown();
            List<EventReader> readers = IntStream.range(0, forks)
                    .mapToObj(fork -> new EventReader(results, eventsOf(fork)))
                    .toList();
            while (!threads.awaitTermination(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                for (EventReader reader : readers) {
                    reader.catchUp();
                }
                listener.accept(results);
            }
            for (int fork = 0; fork < forks; fork++) {
                Ended ended = running.get(fork).get();
                readers.get(fork).finish(ended.exitCode(), ended.lastOutput());
            }
            listener.accept(results);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : new BuildException("cannot run the tests: " + e.getCause(), e);
        } finally {
            // An interrupted thread ends its JVM.
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
        }
        return results;
    }

    private Path eventsOf(int fork) {
        return scratch.resolve("events-" + fork);
    }

    private List<String> classNames() throws IOException {
        Set<String> names = new TreeSet<>();
        for (Path dir : job.classDirs().stream().filter(Files::isDirectory).toList()) {
            try (Stream<Path> files = Files.walk(dir)) {
                files.map(file -> dir.relativize(file).toString())
                        .filter(path -> path.endsWith(".class") && !path.contains("-"))
                        .forEach(path -> names.add(path.substring(0, path.length() - ".class".length())
                                .replace(File.separatorChar, '.')));
            }
        }
        return List.copyOf(names);
    }

    /** Only these few classes join the tests' classpath, and none of kit's libraries. */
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

    private Ended runOne(Path worker, List<String> classes, int fork, int forks) throws IOException {

        Path jobFile = scratch.resolve("job-" + fork);
        Properties properties = new Properties();
        job.filters().asMap().forEach((name, values) -> properties.setProperty(name, String.join("\n", values)));
        Map.<String, Object>of(
                        "events",
                        eventsOf(fork),
                        "stop",
                        scratch.resolve("stop"),
                        "parent",
                        ProcessHandle.current().pid(),
                        "classes",
                        String.join("\n", classes),
                        "shard",
                        job.shard().index() - 1,
                        "shards",
                        job.shard().count(),
                        "fork",
                        fork,
                        "forks",
                        forks,
                        "failFast",
                        job.failFast(),
                        "showOutput",
                        job.showOutput())
                .forEach((name, value) -> properties.setProperty(name, value.toString()));
        try (Writer out = Files.newBufferedWriter(jobFile)) {
            properties.store(out, null);
        }
        Deque<String> lastLines = new ConcurrentLinkedDeque<>();
        int exitCode = processes
                .javaexec(spec -> {
                    jvm.run(spec);
                    spec.classpath.from(worker);
                    spec.mainClass.set(WORKER_PACKAGE.replace('/', '.') + WORKER_CLASSES.get(0));
                    spec.args.add(jobFile.toString());
                    spec.expectedExitCodes.set(Set.of());
                    spec.onOutputLine.set(line -> heard(line, System.out, lastLines));
                    spec.onErrorLine.set(line -> heard(line, System.err, lastLines));
                })
                .exitCode();
        return new Ended(exitCode, String.join("\n", lastLines));
    }

    /** What the JVM itself prints is kept for the case that it dies. */
    private void heard(String line, PrintStream console, Deque<String> lastLines) {
        if (job.showOutput()) {
            console.println(line);
        } else {
            lastLines.add(line);
            if (lastLines.size() > KEPT_LINES) {
                lastLines.poll();
            }
        }
    }
}
