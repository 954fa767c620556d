package kit.runner.engine.process;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;

/** Follows the {@code Class-Path} attributes of jars' manifests, as a JVM does. */
final class LinkedJars {
    private LinkedJars() {}

    /** The files that the manifests add to these entries. They need not exist. */
    static Set<Path> of(List<Path> entries) {
        Set<Path> all = new LinkedHashSet<>(entries);
        Deque<Path> open = new ArrayDeque<>(entries);
        for (Path jar = open.poll(); jar != null; jar = open.poll()) {
            linkedFrom(jar).stream().filter(all::add).forEach(open::add);
        }
        entries.forEach(all::remove);
        return all;
    }

    private static List<Path> linkedFrom(Path file) {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            String links = Optional.ofNullable(jar.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH))
                    .orElse("");
            return Splitter.on(' ')
                    .omitEmptyStrings()
                    .splitToStream(links)
                    .map(file.toUri()::resolve)
                    .filter(target -> "file".equals(target.getScheme()))
                    .map(target -> Path.of(target).normalize())
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            // The JVM cannot follow this manifest either.
            return List.of();
        }
    }
}
