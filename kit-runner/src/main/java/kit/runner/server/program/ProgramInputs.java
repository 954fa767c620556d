package kit.runner.server.program;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kit.api.tree.Root;
import kit.runner.engine.process.JavaCommand;
import kit.runner.engine.process.JavaProgram;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.Snapshots;

/**
 * What a program depends on, as a build left it.
 *
 * @param built the entries of its search path that builds write, by their {@link #identityOf identity}
 * @param others the other entries, and its task's other input files
 */
public record ProgramInputs(JavaProgram program, Map<Path, Built> built, Map<Root, Listing> others) {
    /** A directory or jar, with its content. */
    public record Built(Path path, Listing content) {}

    /** A version that is computed from git renames a project's jar with the first edit after a commit, and it is still the same entry. */
    static Path identityOf(Path entry) {
        String name = String.valueOf(entry.getFileName());
        return name.endsWith(".jar") ? entry.resolveSibling(name.replaceFirst("-\\d+\\..*jar$", ".jar")) : entry;
    }

    boolean isBuilt(Path entry) {
        return Stream.of(entry, identityOf(entry))
                .map(built::get)
                .anyMatch(one -> one != null && one.path().equals(entry));
    }

    private JavaCommand commandByIdentity() {
        return program.java()
                .relocated(Optional.empty(), program.workingDir(), entry -> isBuilt(entry) ? identityOf(entry) : entry);
    }

    public static ProgramInputs of(
            JavaProgram program, List<Root> taskInputs, Predicate<Path> isBuilt, Snapshots snapshots) {
        Map<Path, Built> built = new LinkedHashMap<>();
        Map<Root, Listing> others = new LinkedHashMap<>();
        for (Path entry : program.java().searchPath(program.workingDir())) {
            // A snapshot version of a library is replaced by the next one of the same name.
            if (isBuilt.test(entry) || entry.toString().endsWith("-SNAPSHOT.jar")) {
                built.put(
                        built.containsKey(identityOf(entry)) ? entry : identityOf(entry),
                        new Built(entry, snapshots.read(Root.of(entry))));
            } else {
                others.computeIfAbsent(Root.of(entry), snapshots::read);
            }
        }
        ProgramInputs inputs = new ProgramInputs(program, built, others);
        taskInputs.stream()
                .filter(root -> !inputs.isBuilt(root.path()))
                .forEach(root -> others.computeIfAbsent(root, snapshots::read));
        return inputs;
    }

    /** How these differ from earlier ones in anything but the content of {@link #built}, in words. */
    Optional<String> otherChangeSince(ProgramInputs earlier) {
        JavaCommand java = commandByIdentity();
        JavaCommand earlierJava = earlier.commandByIdentity();
        if (!java.classpath().equals(earlierJava.classpath()) || !built.keySet().equals(earlier.built.keySet())) {
            return Optional.of("its classpath changed");
        }
        if (!program.with(java).equals(earlier.program.with(earlierJava))) {
            return Optional.of("its settings changed");
        }
        // Some selectors are equal only to themselves, so the roots are compared by their order.
        List<Listing> before = List.copyOf(earlier.others.values());
        int index = 0;
        for (Map.Entry<Root, Listing> input : others.entrySet()) {
            if (index >= before.size()
                    || !input.getValue().hash().equals(before.get(index++).hash())) {
                return Optional.of(input.getKey().path().getFileName() + " changed");
            }
        }
        return index == before.size() ? Optional.empty() : Optional.of("its inputs changed");
    }

    /** The keys of {@link #built} whose content differs from the earlier one, which must have the same keys. */
    List<Path> rebuiltSince(ProgramInputs earlier) {
        return built.keySet().stream()
                .filter(key -> !hashOf(key).equals(earlier.hashOf(key)))
                .toList();
    }

    private Hash hashOf(Path key) {
        return requireNonNull(built.get(key)).content().hash();
    }
}
