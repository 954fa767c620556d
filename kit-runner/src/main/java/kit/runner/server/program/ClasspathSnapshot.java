package kit.runner.server.program;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.runner.storage.snapshot.Listing;

/**
 * Copies of those entries of a program's search path that builds write, so that no later build can take a class from under the
 * program. The copies never change. They keep their absolute paths below one directory, since a jar's name can name its
 * module, and its manifest can name its neighbours.
 */
final class ClasspathSnapshot {
    /** A file that differs between the snapshot and the build's present output. A side is empty if it lacks the file. */
    record Difference(Path entry, String name, Optional<byte[]> before, Optional<byte[]> after) {}

    private final Path dir;
    private final ProgramInputs inputs;

    /** Makes the copies. The caller holds the project's lock. */
    ClasspathSnapshot(Path dir, ProgramInputs inputs) throws IOException {
        this.dir = dir;
        this.inputs = inputs;
        for (ProgramInputs.Built entry : inputs.built().values()) {
            copy(entry.path(), entry.content());
        }
        // A manifest's relative links must lead somewhere from the copy too.
        for (Path linked : inputs.program().java().linkedJars()) {
            if (Files.isRegularFile(linked)) {
                copyFile(linked, mirrorOf(linked));
            }
        }
    }

    private void copy(Path entry, Listing content) throws IOException {
        Path target = mirrorOf(entry);
        if (content.isOneFile()) {
            copyFile(entry, target);
            return;
        }
        if (Files.isDirectory(entry)) {
            Files.createDirectories(target);
        }
        for (Listing.Entry file : content.entries()) {
            if (file.isDirectory()) {
                Files.createDirectories(target.resolve(file.path()));
            } else {
                copyFile(entry.resolve(file.path()), target.resolve(file.path()));
            }
        }
    }

    private static void copyFile(Path from, Path to) throws IOException {
        Path parent = requireNonNull(to.getParent());
        if (!parent.toFile().isDirectory()) {
            Files.createDirectories(parent);
        }
        // One entry may lie inside another.
        if (!to.toFile().exists()) {
            Files.copy(from, to);
        }
    }

    private Path mirrorOf(Path file) {
        Path root = requireNonNull(file.getRoot());
        return dir.resolve(root.toString().replaceAll("\\W", "")).resolve(root.relativize(file));
    }

    /** Where the program finds an entry of its search path. */
    Path placeOf(Path entry) {
        return inputs.isBuilt(entry) ? mirrorOf(entry) : entry;
    }

    /** The files that differ in a later build with the same entries. */
    List<Difference> differences(ProgramInputs now) throws IOException {
        List<Difference> found = new ArrayList<>();
        for (Path key : now.rebuiltSince(inputs)) {
            ProgramInputs.Built copied = requireNonNull(inputs.built().get(key));
            ProgramInputs.Built present = requireNonNull(now.built().get(key));
            Path entry = copied.path();
            Listing before = copied.content();
            Listing after = present.content();
            if (before.isOneFile() && after.isOneFile()) {
                compareJars(entry, present.path(), found);
                continue;
            }
            Map<String, Listing.Entry> old = before.byPath();
            Set<String> names = new TreeSet<>();
            after.entries().stream()
                    .filter(file -> !file.sameContent(old.remove(file.path())) && !file.isDirectory())
                    .forEach(file -> names.add(file.path()));
            old.values().stream().filter(file -> !file.isDirectory()).forEach(file -> names.add(file.path()));
            for (String name : names) {
                found.add(new Difference(
                        entry,
                        name,
                        read(mirrorOf(entry).resolve(name)),
                        read(present.path().resolve(name))));
            }
        }
        return found;
    }

    private void compareJars(Path entry, Path present, List<Difference> found) throws IOException {
        try (ZipFile old = new ZipFile(mirrorOf(entry).toFile());
                ZipFile now = new ZipFile(present.toFile())) {
            Set<String> names = new LinkedHashSet<>();
            List.of(old, now)
                    .forEach(jar -> jar.stream()
                            .filter(file -> !file.isDirectory())
                            .forEach(file -> names.add(file.getName())));
            for (String name : names) {
                Optional<byte[]> before = read(old, name);
                Optional<byte[]> after = read(now, name);
                if (!Arrays.equals(before.orElse(null), after.orElse(null))) {
                    found.add(new Difference(entry, name, before, after));
                }
            }
        }
    }

    private static Optional<byte[]> read(ZipFile jar, String name) throws IOException {
        ZipEntry file = jar.getEntry(name);
        if (file == null) {
            return Optional.empty();
        }
        try (InputStream in = jar.getInputStream(file)) {
            return Optional.of(in.readAllBytes());
        }
    }

    private static Optional<byte[]> read(Path file) throws IOException {
        return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    }
}
