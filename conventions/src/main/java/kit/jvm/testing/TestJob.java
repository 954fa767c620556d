package kit.jvm.testing;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;

/**
 * What one test task runs, and in how many JVMs. The {@code lookupPath} is where to find the supertypes and annotations
 * of a class that JUnit did not run, so it should include what the tests were compiled against.
 */
public record TestJob(
        List<Path> classDirs,
        Supplier<List<Path>> lookupPath,
        Filters filters,
        Shard shard,
        int forks,
        boolean failFast,
        boolean showOutput) {
    /** One of a job's JVMs, counted from 0, with its files in the directory that they share. */
    record Fork(Path dir, int index, int count) {
        Path jobFile() {
            return dir.resolve("job-" + index);
        }

        Path eventFile() {
            return dir.resolve("events-" + index);
        }
    }

    /** Writes the file that {@code kit.jvm.worker.Job} reads. */
    void write(Fork fork, List<String> classes) throws IOException {
        Properties job = new Properties();
        put(job, "events", fork.eventFile());
        put(job, "stop", fork.dir().resolve("stop"));
        put(job, "parent", ProcessHandle.current().pid());
        put(job, "shard", shard.index() - 1);
        put(job, "shards", shard.count());
        put(job, "fork", fork.index());
        put(job, "forks", fork.count());
        put(job, "failFast", failFast);
        put(job, "showOutput", showOutput);
        putList(job, "classes", classes);
        putList(job, "tests", filters.tests());
        putList(job, "testRegexes", regexes(filters.tests()));
        putList(job, "excludeRegexes", regexes(filters.excludeTests()));
        putList(job, "includeTags", filters.includeTags());
        putList(job, "excludeTags", filters.excludeTags());
        try (Writer out = Files.newBufferedWriter(fork.jobFile())) {
            job.store(out, null);
        }
    }

    private static List<String> regexes(List<String> patterns) {
        return patterns.stream().map(TestPattern::regex).toList();
    }

    private static void put(Properties job, String key, Object value) {
        job.setProperty(key, value.toString());
    }

    private static void putList(Properties job, String key, List<String> values) {
        for (int i = 0; i < values.size(); i++) {
            put(job, key + "." + i, values.get(i));
        }
    }
}
