package kit.jvm.testing;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.ByteSource;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import kit.jvm.agent.States;
import kit.jvm.launch.ClasspathIndex;

/**
 * Hashes the current state of dependencies, each once. It repeats the tests' file accesses in the task's action, where
 * they are recorded as observed inputs.
 */
final class DependencyHashes {
    /**
     * Directory names that are left out of listings, since builds create and delete them in every project's directory.
     */
    static final Set<String> UNLISTED = Set.of(".kit", "build");

    private final ClasspathIndex classpath;
    private final Map<Dependency, HashCode> known = new HashMap<>();

    DependencyHashes(ClasspathIndex classpath) {
        this.classpath = classpath;
    }

    /** Forgets the files' hashes, since tests may have changed files. They cannot change the classpath's. */
    void forgetFiles() {
        known.keySet().removeIf(dependency -> dependency.kind() != Dependency.Kind.RESOURCE);
    }

    HashCode of(Dependency dependency) throws IOException {
        HashCode hash = known.get(dependency);
        if (hash == null) {
            Hasher hasher = Hashing.sha256().newHasher();
            String name = dependency.name();
            switch (dependency.kind()) {
                case RESOURCE -> addResource(hasher, CharMatcher.is('/').trimFrom(name));
                case VARIABLE ->
                    hasher.putUnencodedChars(name + (System.getenv(name) == null ? "" : "=" + System.getenv(name)));
                case START -> hasher.putUnencodedChars(name);
                case INSPECT -> addAttributes(hasher, Path.of(name));
                default -> addFile(hasher, dependency.kind(), new File(name));
            }
            hash = hasher.hash();
            known.put(dependency, hash);
        }
        return hash;
    }

    /**
     * Hashes a resource. For a directory it hashes all files below, since code that looks one up goes on to scan it.
     */
    private void addResource(Hasher hasher, String name) throws IOException {
        for (String file : Iterables.concat(List.of(name), classpath.namesBelow(name.equals(".") ? "" : name))) {
            hasher.putUnencodedChars(file);
            for (ByteSource copy : classpath.copiesOf(file)) {
                hasher.putBytes(copy.hash(Hashing.sha256()).asBytes());
            }
        }
    }

    private static void addAttributes(Hasher hasher, Path file) {
        // Files.isExecutable makes kit record the file's attributes as an observed input.
        hasher.putBoolean(Files.isExecutable(file)).putUnencodedChars(States.attributesOf(file));
    }

    private static void addFile(Hasher hasher, Dependency.Kind kind, File file) {
        hasher.putBoolean(file.exists()).putBoolean(file.isDirectory());
        if (kind == Dependency.Kind.LIST) {
            Stream.of(requireNonNullElse(file.list(), new String[0]))
                    .filter(name -> !UNLISTED.contains(name))
                    .sorted()
                    .forEach(name -> hasher.putUnencodedChars(name + "/"));
        } else if (kind == Dependency.Kind.READ && (file.length() > 0 || file.isFile())) {
            try {
                hasher.putBytes(MoreFiles.asByteSource(file.toPath())
                        .hash(Hashing.sha256())
                        .asBytes());
            } catch (IOException e) {
                // The tests could not read the file either, and run again once it is readable.
                hasher.putUnencodedChars("unreadable");
            }
        }
    }
}
