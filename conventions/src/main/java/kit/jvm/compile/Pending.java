package kit.jvm.compile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The class directory with the pending changes laid over it. Nothing reaches the disk before {@link #write}. */
final class Pending {
    private final Path dir;
    private final Map<String, byte[]> added = new HashMap<>();
    private final Set<String> removed = new HashSet<>();

    Pending(Path dir) {
        this.dir = dir;
    }

    static Path fileOf(Path dir, String className) {
        return dir.resolve(className.replace('.', '/') + ".class");
    }

    Path dir() {
        return dir;
    }

    Map<String, byte[]> added() {
        return added;
    }

    boolean supersedes(String name) {
        return added.containsKey(name) || removed.contains(name);
    }

    void put(String name, byte[] bytes) {
        added.put(name, bytes);
        removed.remove(name);
    }

    void remove(String name) {
        added.remove(name);
        removed.add(name);
    }

    byte @Nullable [] bytesOf(String name) throws IOException {
        if (supersedes(name)) {
            return added.get(name);
        }
        return Files.exists(fileOf(dir, name)) ? Files.readAllBytes(fileOf(dir, name)) : null;
    }

    @Nullable
    ClassSummary summaryOf(String name) throws IOException {
        return ClassSummary.of(bytesOf(name));
    }

    /** Removals come first, for a class renamed only in its case on a file system that ignores case. */
    void write() throws IOException {
        for (String name : removed) {
            Path file = fileOf(dir, name);
            Files.deleteIfExists(file);
            // This stops at the first directory that is not empty.
            Path parent = requireNonNull(file.getParent());
            while (!parent.equals(dir) && parent.toFile().delete()) {
                parent = requireNonNull(parent.getParent());
            }
        }
        Set<Path> made = new HashSet<>();
        for (Map.Entry<String, byte[]> entry : added.entrySet()) {
            Path file = fileOf(dir, entry.getKey());
            if (made.add(file.getParent())) {
                Files.createDirectories(requireNonNull(file.getParent()));
            }
            Files.write(file, entry.getValue());
        }
    }
}
