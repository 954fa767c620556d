package kit.jvm.testing;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What one JVM's agent recorded, with the files at their places on this machine. */
final class Recording {
    private final Map<String, Event.FileRead> files = new LinkedHashMap<>();
    private final Map<String, Set<Dependency>> byClass = new HashMap<>();
    private Optional<String> failure = Optional.of("a test JVM sent no record of what its tests read");

    private final List<Dependency> missingDirs = new ArrayList<>();
    private final Path root;
    private Path rootThere;

    Recording(Path root) {
        this.root = root;
        rootThere = root;
    }

    private Dependency here(Dependency.Kind kind, String path) {
        Path file = root.resolve(rootThere.relativize(Path.of(path))).normalize();
        if (!file.startsWith(root)) {
            throw new IllegalStateException("the test JVM reported a file outside the project: " + path);
        }
        return new Dependency(kind, file.toString());
    }

    void take(Event.Observation event) {
        if (event instanceof Event.Root there) {
            rootThere = Path.of(there.path());
        } else if (event instanceof Event.MissingDir dir) {
            missingDirs.add(here(Dependency.Kind.PROBE, dir.path()));
        } else if (event instanceof Event.FileRead file) {
            files.put(
                    file.file().name(),
                    new Event.FileRead(here(file.file().kind(), file.file().name()), file.rewritten(), file.changed()));
        } else if (event instanceof Event.Used used) {
            Set<Dependency> all = new LinkedHashSet<>();
            used.resources().forEach(name -> all.add(new Dependency(Dependency.Kind.RESOURCE, name)));
            used.files().forEach(name -> all.add(requireNonNull(files.get(name)).file()));
            used.variables().forEach(name -> all.add(new Dependency(Dependency.Kind.VARIABLE, name)));
            byClass.put(used.className(), all);
        } else if (event instanceof Event.Unobserved unobserved) {
            failure = Optional.of("kit's agent failed in a test JVM: " + unobserved.cause());
        } else {
            failure = Optional.empty();
        }
    }

    /** Why the recording is incomplete, to complete "because ...". */
    Optional<String> failure() {
        return failure;
    }

    List<Dependency> missingDirs() {
        return missingDirs;
    }

    Collection<Event.FileRead> files() {
        return files.values();
    }

    /** For each top-level class that the JVM answers for, with or without tests. */
    Map<String, Set<Dependency>> byClass() {
        return byClass;
    }
}
