package kit.jvm.testing;

import com.google.common.collect.Iterables;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import kit.api.Task;
import kit.jvm.launch.JvmCommand;
import kit.jvm.launch.JvmOptions;
import kit.jvm.launch.JvmSpec;
import kit.jvm.tools.Jars;

/** Tells kit of what the test JVMs read beyond the task's declared inputs, and finds what counts for every test class. */
record TestInputs(Task task, JvmCommand command) {
    /**
     * Also reports the files that a JVM reads as it starts.
     *
     * @param settings a hash of the task's inputs apart from its classpath; empty if the task cannot be tracked
     */
    TestHistory.Basis basis(TestJob job, Optional<String> settings, Jars jars) throws IOException {
        JvmSpec spec = command.spec();
        Set<Path> indirect = jars.withLinked(spec.classpath());
        spec.classpath().forEach(indirect::remove);
        indirect.addAll(JvmOptions.filesOf(spec));
        indirect.stream()
                .filter(file -> file.startsWith(task.project().root().dir()))
                .forEach(task.inputs()::discovered);
        Hasher libraries = Hashing.sha256().newHasher().putUnencodedChars(spec.classpath() + " " + job.classDirs());
        for (Path file : Iterables.concat(spec.libraries(), indirect)) {
            libraries.putUnencodedChars(file.toString());
            if (Files.exists(file)) {
                for (Path part : MoreFiles.fileTraverser().depthFirstPreOrder(file)) {
                    BasicFileAttributes stat = Files.readAttributes(part, BasicFileAttributes.class);
                    libraries
                            .putLong(stat.size())
                            .putLong(stat.lastModifiedTime().to(TimeUnit.NANOSECONDS));
                }
            }
        }
        return new TestHistory.Basis(
                settings.orElse(""),
                libraries.hash().toString(),
                settings.isEmpty() ? Optional.of("the task cannot be tracked") : obstacle(job));
    }

    private Optional<String> obstacle(TestJob job) {
        if (!command.observes()) {
            return command.spec().modes().contains(JvmSpec.Mode.OBSERVED)
                    ? obstacleOfJvm()
                    : Optional.of("kit.observe is false");
        }
        return job.shard().count() > 1 ? Optional.of("the tests are divided into shards") : Optional.empty();
    }

    /** Makes inputs of what the classes that ran, and those that kept their results, have read. */
    void report(Selection selection, List<Recording> recordings, DependencyHashes hashes) throws IOException {
        Set<Dependency> all = new LinkedHashSet<>();
        selection.kept().values().forEach(passed -> all.addAll(passed.dependencies()));
        for (Recording recording : recordings) {
            recording.byClass().values().forEach(all::addAll);
            for (Event.FileRead file : recording.files()) {
                all.add(file.file());
                if (file.changed()) {
                    // kit then sees that the file is newer than the task's start.
                    task.inputs().discovered(Path.of(file.file().name()));
                }
            }
        }
        for (Dependency used : all) {
            if (used.kind() == Dependency.Kind.VARIABLE) {
                task.inputs().discoveredVariable(used.name());
            } else if (used.kind() != Dependency.Kind.RESOURCE) {
                hashes.of(used);
            }
        }
        if (command.spec().modes().contains(JvmSpec.Mode.OBSERVED)) {
            Optional<String> failure = command.observes()
                    ? recordings.stream()
                            .flatMap(recording -> recording.failure().stream())
                            .findFirst()
                    : obstacleOfJvm();
            failure.ifPresent(cause -> {
                task.outputs().markPartial();
                task.logger()
                        .warn(task.path() + " will run again, since kit could not see what its tests read: " + cause
                                + ".\n  Set kit.observe=false to count only declared inputs.");
            });
        }
    }

    private Optional<String> obstacleOfJvm() {
        return Optional.of(
                "kit cannot add its agent to the JVM in " + command.spec().javaHome());
    }
}
