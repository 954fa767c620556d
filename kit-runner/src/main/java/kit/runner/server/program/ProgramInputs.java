package kit.runner.server.program;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import kit.api.tree.Root;
import kit.runner.engine.process.JavaProgram;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.Snapshots;

/**
 * What a program depends on, as a build left it.
 *
 * @param built the entries of its search path that builds write, with their content
 * @param others the other entries, and its task's other input files
 */
public record ProgramInputs(JavaProgram program, Map<Path, Listing> built, Map<Root, Listing> others) {
    public static ProgramInputs of(
            JavaProgram program, List<Root> taskInputs, Predicate<Path> isBuilt, Snapshots snapshots) {
        Map<Path, Listing> built = new LinkedHashMap<>();
        Map<Root, Listing> others = new LinkedHashMap<>();
        for (Path entry : program.java().searchPath(program.workingDir())) {
            // A snapshot version of a library is replaced by the next one of the same name.
            if (isBuilt.test(entry) || entry.toString().endsWith("-SNAPSHOT.jar")) {
                built.put(entry, snapshots.read(Root.of(entry)));
            } else {
                others.computeIfAbsent(Root.of(entry), snapshots::read);
            }
        }
        taskInputs.stream()
                .filter(root -> !built.containsKey(root.path()))
                .forEach(root -> others.computeIfAbsent(root, snapshots::read));
        return new ProgramInputs(program, built, others);
    }

    /** How these differ from earlier ones in anything but the content of {@link #built}, in words. */
    Optional<String> otherChangeSince(ProgramInputs earlier) {
        if (!program.java().classpath().equals(earlier.program.java().classpath())
                || !built.keySet().equals(earlier.built.keySet())) {
            return Optional.of("its classpath changed");
        }
        if (!program.equals(earlier.program)) {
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

    /** The entries of {@link #built} whose content differs from the earlier one, which must have the same entries. */
    List<Path> rebuiltSince(ProgramInputs earlier) {
        return built.entrySet().stream()
                .filter(entry -> !entry.getValue()
                        .hash()
                        .equals(earlier.built
                                .getOrDefault(entry.getKey(), Listing.EMPTY)
                                .hash()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
