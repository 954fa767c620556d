package kit.jvm.testing;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The project's files and variables that a remote test JVM gets. Tells whether a test lacked something there. */
final class SentFiles {
    private final Path root;
    private final Set<String> namedVariables;
    private final Set<Path> withContent;
    private final List<Path> observed = new ArrayList<>();
    private final List<Path> standIns = new ArrayList<>();
    private final Set<Path> present = new HashSet<>();

    /** A file that the tests only looked for or listed is sent empty. */
    SentFiles(Path root, Set<Path> declared, Collection<Dependency> usedBefore, Set<String> namedVariables) {
        this.root = root;
        this.namedVariables = namedVariables;
        withContent = new HashSet<>(declared);
        for (Dependency used : usedBefore) {
            if (!used.isFile()) {
                continue;
            }
            Path file = Path.of(used.name());
            if ((used.kind() == Dependency.Kind.READ || used.kind() == Dependency.Kind.INSPECT)
                    && Files.isRegularFile(file)) {
                observed.add(file);
            } else if (Files.exists(file)) {
                standIns.add(file);
                standIns.addAll(used.kind() == Dependency.Kind.LIST ? children(file) : List.of());
            }
        }
        withContent.addAll(observed);
        for (Path file : Iterables.concat(withContent, standIns)) {
            Path above = file;
            while (above != null && present.add(above)) {
                above = above.getParent();
            }
        }
    }

    private static List<Path> children(Path dir) {
        return Stream.of(requireNonNullElse(dir.toFile().list(), new String[0]))
                .filter(name -> !DependencyHashes.UNLISTED.contains(name))
                .map(dir::resolve)
                .toList();
    }

    List<Path> observed() {
        return observed;
    }

    List<Path> standIns() {
        return standIns;
    }

    /** Whether a test that used this dependency on a server saw something different from what it would see locally. */
    boolean lacks(Dependency used) {
        if (used.kind() == Dependency.Kind.VARIABLE) {
            return System.getenv(used.name()) != null && !namedVariables.contains(used.name());
        }
        Path file = used.isFile() ? Path.of(used.name()) : null;
        if (file == null || !file.startsWith(root) || file.startsWith(root.resolve(".kit")) || !Files.exists(file)) {
            return false;
        }
        return switch (used.kind()) {
            case READ -> !withContent.contains(file);
            case INSPECT -> Files.isRegularFile(file) ? !withContent.contains(file) : !present.contains(file);
            case LIST -> !present.containsAll(children(file));
            default -> !present.contains(file);
        };
    }

    /** The line of Build.java that would send this dependency to the server. */
    static String declaration(Dependency used, Path projectDir) {
        if (used.kind() == Dependency.Kind.VARIABLE) {
            return "t.environment.put(\"" + used.name() + "\", project.environment(\"" + used.name() + "\"))";
        }
        Path file = Path.of(used.name());
        String path = projectDir.relativize(file).toString();
        return "t.inputs()." + (Files.isDirectory(file) ? "dir" : "file") + "(\"" + (path.isEmpty() ? "." : path)
                + "\")";
    }
}
