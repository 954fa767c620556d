package kit.jvm.testing;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import kit.jdk.launch.ChildJvm;
import kit.jvm.worker.Frame;

/**
 * Writes the file that tells one JVM what to run, which {@code kit.jvm.worker.Job} reads.
 *
 * <p>A task's first JVM is offered all classes that may need to run. It finds those with tests, divides them into batches,
 * runs the first batch, and announces the others. Each of those gets a JVM of its own.
 *
 * @param testClasses all classes of the test sources
 * @param millis how long top-level classes took before
 * @param stopFile the file by which JVMs tell each other of a failure
 */
record JobFile(TestJob job, List<String> testClasses, Map<String, Long> millis, Path stopFile, Setting setting) {
    /**
     * The project as the JVM's agent must know it.
     *
     * @param lateClasspath the whole classpath, if the JVM started with only part of it
     * @param entries the parts of the classpath that the build made
     * @param otherClasses the classes in those, apart from the test sources'
     */
    record Setting(Path root, List<Path> lateClasspath, List<Path> entries, List<String> otherClasses) {}

    /** The top-level classes that one JVM gets, in order. */
    record Share(List<String> classes, Role role) {}

    /** What a JVM is to do with its share. */
    enum Role {
        /** Find the tests, and divide them. */
        FIRST,
        /** Find the tests, and announce all batches, since those run on servers. */
        PLAN,
        /** Run them. Each class is known to have tests. */
        BATCH,
        /** Run whatever tests they have. */
        UNSORTED_BATCH
    }

    /** The message that tells a JVM where its job is. */
    static byte[] pointerTo(Path file) {
        return Frame.encode("job", file);
    }

    /** Returns the file, which lies in the JVM's directory. A JVM that divides the classes makes this many batches. */
    Path write(Path dir, Share share, int batches) throws IOException {
        Map<String, List<?>> values = values(dir, share, UnaryOperator.identity());
        values.put("parent", List.of(ProcessHandle.current().pid()));
        values.put("forks", List.of(batches));
        values.put(
                "millis",
                share.classes().stream()
                        .map(name -> millis.containsKey(name) ? millis.get(name) : "")
                        .toList());
        values.put("failFast", List.of(job.policy().failFast()));
        values.put("classpath", setting.lateClasspath());
        return write(dir.resolve("job"), values);
    }

    /** A job that is the same on every machine and in every run. Its paths start at the working directory. */
    Path writeForServer(Path file, Path dir, Share share, Path workingDir) throws IOException {
        Map<String, List<?>> values = values(dir, share, workingDir::relativize);
        values.put("parent", List.of());
        values.put("failFast", List.of(false));
        values.put("classpath", List.of());
        return write(file, values);
    }

    private Map<String, List<?>> values(Path dir, Share share, UnaryOperator<Path> name) {
        Map<String, List<?>> values = new LinkedHashMap<>();
        values.put("events", List.of(name.apply(ChildJvm.messageFile(dir))));
        values.put("stop", List.of(name.apply(stopFile)));
        values.put("role", List.of(share.role()));
        values.put("chosen", share.classes());
        values.put("classes", testClasses);
        values.put("shard", List.of(job.shard().index() - 1));
        values.put("shards", List.of(job.shard().count()));

        values.put("forkEvery", List.of(job.policy().forkEvery()));
        values.put("retries", List.of(job.policy().retries()));
        values.put("showOutput", List.of(job.policy().showOutput()));
        values.put("tests", job.filters().tests());
        values.put(
                "testRegexes",
                job.filters().tests().stream().map(TestPattern::regex).toList());
        values.put(
                "excludeRegexes",
                job.filters().excludeTests().stream().map(TestPattern::regex).toList());
        values.put("includeTags", job.filters().includeTags());
        values.put("excludeTags", job.filters().excludeTags());
        values.put("root", List.of(name.apply(setting.root())));
        values.put("entries", setting.entries().stream().map(name).toList());
        values.put("otherClasses", setting.otherClasses());
        return values;
    }

    private static Path write(Path file, Map<String, List<?>> values) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, List<?>> entry : values.entrySet()) {
                out.write(Frame.encode(entry.getKey(), entry.getValue().toArray()));
            }
        }
        return file;
    }
}
