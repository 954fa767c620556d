package kit.jvm.testing;

import com.google.common.collect.Iterables;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import kit.api.Task;
import kit.api.format.WorkflowText;
import kit.api.platform.FileNames;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.jvm.agent.IgnoredVariables;
import kit.jvm.agent.Program;
import kit.jvm.launch.JvmCommand;
import kit.jvm.launch.JvmOptions;
import kit.jvm.launch.JvmSpec;
import kit.jvm.tools.Jars;

/**
 * Reports to kit what the test JVMs read beyond the task's declared inputs, and finds the inputs that every test class
 * depends on.
 */
record TestInputs(Task task, JvmCommand command) {
    /**
     * Also reports the files and variables that a JVM reads as it starts.
     *
     * @param declared a hash of the task's inputs apart from its classpath; empty if the task cannot be tracked
     */
    TestHistory.Basis basis(TestJob job, Optional<String> declared, Jars jars) throws IOException {
        Optional<String> settings = declared;
        JvmSpec spec = command.spec();
        Set<Path> indirect = jars.withLinked(spec.classpath());
        spec.classpath().forEach(indirect::remove);
        indirect.addAll(JvmOptions.filesOf(spec));
        indirect.stream()
                .filter(file -> file.startsWith(task.project().root().dir()))
                .forEach(task.inputs()::discovered);
        Hasher libraries = Hashing.sha256().newHasher();
        Set<Path> own = Set.copyOf(spec.projectEntries());
        spec.classpath().forEach(entry -> libraries.putUnencodedChars(portable(entry, own.contains(entry)) + "\n"));
        job.classDirs().forEach(entry -> libraries.putUnencodedChars(portable(entry, true) + "\t"));
        for (String name : Program.JVM_VARIABLES) {
            task.inputs().discoveredVariable(name);
            if (!ignoredVariables().test(name)) {
                settings = settings.map(hash -> Hashing.sha256()
                        .hashUnencodedChars(hash + " " + spec.environment().get(name))
                        .toString());
            }
        }
        for (Path file : Iterables.concat(spec.libraries(), indirect)) {
            libraries.putUnencodedChars(portable(file, false));
            for (Map.Entry<String, Path> part : TreeWalker.files(Root.of(file)).entrySet()) {
                libraries.putUnencodedChars(part.getKey()).putLong(jars.checksumOf(part.getValue()));
            }
        }
        return new TestHistory.Basis(
                settings.orElse(""),
                libraries.hash().toString(),
                settings.isEmpty() ? Optional.of("the task cannot be tracked") : obstacle(job));
    }

    /** A name that is the same on every machine, and for a jar that the build made, at every version of its project. */
    private String portable(Path entry, boolean built) {
        if (!built) {
            return String.valueOf(entry.getFileName());
        }
        return FileNames.relative(task.project().root().dir(), entry)
                .toString()
                .replaceFirst("-\\d+\\.[^/\\\\]*jar$", "");
    }

    private Optional<String> obstacle(TestJob job) {
        if (!command.observes()) {
            return command.spec().modes().contains(JvmSpec.Mode.OBSERVED)
                    ? obstacleOfJvm()
                    : Optional.of("kit.observe is false");
        }
        return job.shard().count() > 1 ? Optional.of("the tests are divided into shards") : Optional.empty();
    }

    private Predicate<String> ignoredVariables() {
        return new IgnoredVariables(
                task.project().property(IgnoredVariables.PROPERTY).getOrElse(IgnoredVariables.DEFAULT));
    }

    /** For the events of one JVM. */
    Recording newRecording() {
        return new Recording(task.project().root().dir(), ignoredVariables());
    }

    /**
     * Records what the executed classes read as observed inputs, and returns the files that have changed since. The
     * files of the classes that kept their earlier results were already observed when {@link Selection} hashed them.
     */
    Set<Path> report(Selection selection, List<Recording> recordings) {
        selection.kept().values().stream()
                .flatMap(passed -> passed.dependencies().stream())
                .filter(used -> used.kind() == Dependency.Kind.VARIABLE)
                .distinct()
                .forEach(used -> task.inputs().discoveredVariable(used.name()));
        Set<Path> changed = new HashSet<>();
        for (Recording recording : recordings) {
            changed.addAll(task.inputs().observedElsewhere(recording.report().text()));
        }
        return changed;
    }

    /** The result is partial unless every JVM that was to record what it read has done so. */
    void requireRecords(List<Recording> recordings) {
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
                "kit cannot add its agent to the JVM in " + command.spec().jdk().home());
    }

    boolean isOnGitHub() {
        return task.project().property(WorkflowText.ON_GITHUB).isPresent();
    }
}
