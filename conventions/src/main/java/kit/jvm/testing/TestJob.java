package kit.jvm.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import kit.api.RemoteExecution;

/**
 * What one test task runs, and how. The {@code lookupPath} is where to find the supertypes and annotations of a class that
 * JUnit did not run, so it should include what the tests were compiled against.
 */
public record TestJob(
        List<Path> classDirs,
        ClassPatterns classes,
        Supplier<List<Path>> lookupPath,
        Filters filters,
        Shard shard,
        Policy policy,
        Optional<Remote> remote) {
    /** The servers to run the classes on, and the variables that go there. */
    public record Remote(RemoteExecution execution, Map<String, String> environment) {}

    /** The settings of {@code Test} with these names. */
    public record Policy(
            int forks,
            int forkEvery,
            int retries,
            boolean failFast,
            boolean showOutput,
            boolean ignoreFailures,
            boolean failIfNoTests,
            boolean affected) {}
}
