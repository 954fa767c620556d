package kit.runner.snapshot;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;

/** Lists classpath entries so that only what a JVM or a compiler would see counts. */
public final class Classpaths {
    /** The property that names, by patterns with commas between, files on runtime classpaths that do not count. */
    public static final String IGNORE = "kit.classpath.ignore";

    private final Snapshots snapshots;
    private final Places places;
    private final Patterns counted;
    private final Map<Hash, Listing> apis = new ConcurrentHashMap<>();

    public Classpaths(Snapshots snapshots, Places places, Map<String, String> properties) {
        this.snapshots = snapshots;
        this.places = places;
        counted = Patterns.ALL.excluding(
                Arrays.stream(properties.getOrDefault(IGNORE, "").split(",", -1))
                        .map(String::strip)
                        .filter(pattern -> !pattern.isEmpty())
                        .toArray(String[]::new));
    }

    /** The listing of a root with these files. */
    public Listing normalize(Root tree, Listing files, boolean apiOnly) {
        Path root = tree.path();
        if (files.entries().isEmpty()) {
            return files;
        }
        Listing.Entry first = files.entries().get(0);
        if (files.isOneFile()) {
            return Listing.of(List.of(new Listing.Entry("", Listing.Kind.FILE, ofJar(root, first.hash(), apiOnly))));
        }
        if (tree.expanded()) {
            return ofJars(root, files, apiOnly);
        }
        if (!apiOnly) {
            return ofDirectory(root, files, false);
        }
        Listing known = apis.get(files.hash());
        if (known == null) {
            known = ofDirectory(root, files, true);
            apis.put(files.hash(), known);
        }
        return known;
    }

    /** Each file of a tree is an entry of the classpath. */
    private Listing ofJars(Path root, Listing files, boolean apiOnly) {
        return Listing.of(files.entries().stream()
                .filter(entry -> !entry.isDirectory())
                .map(entry -> new Listing.Entry(
                        entry.path(), Listing.Kind.FILE, ofJar(root.resolve(entry.path()), entry.hash(), apiOnly)))
                .toList());
    }

    private Listing ofDirectory(Path root, Listing files, boolean apiOnly) {
        List<Listing.Entry> entries = new ArrayList<>();
        for (Listing.Entry entry : files.entries()) {
            if (!entry.isDirectory() && counts(entry.path(), apiOnly)) {
                Hash hash = apiOnly
                        ? snapshots
                                .hashes()
                                .derived(
                                        "class api 1",
                                        entry.hash(),
                                        () -> ClassApi.of(bytesOf(root.resolve(entry.path()), entry.hash())))
                        : entry.hash();
                if (!hash.equals(Hash.NONE)) {
                    entries.add(new Listing.Entry(entry.path(), Listing.Kind.FILE, hash));
                }
            }
        }
        return Listing.of(entries);
    }

    /** What is derived is remembered under the hash, so it must come from bytes that have it. */
    private static byte[] bytesOf(Path file, Hash expected) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        if (!Hasher.of(bytes).equals(expected)) {
            throw new BuildException(file + " changed while it was being read\nRun the build again.");
        }
        return bytes;
    }

    private boolean counts(String path, boolean apiOnly) {
        return apiOnly ? path.endsWith(".class") : counted.accepts(path, places.root());
    }

    /** A library's jar is the same everywhere, so its bytes will do, and unpacking it would be slow. */
    private Hash ofJar(Path jar, Hash content, boolean apiOnly) {
        if (!jar.startsWith(places.root())) {
            return content;
        }
        return snapshots.hashes().derived(apiOnly ? "jar api 1" : "jar 1 " + counted.excludes(), content, () -> {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                Hasher hasher = new Hasher();
                for (ZipEntry entry : zip.stream()
                        .sorted(Comparator.comparing(ZipEntry::getName))
                        .toList()) {
                    boolean manifest = entry.getName().equals(JarFile.MANIFEST_NAME);
                    if (!entry.isDirectory() && (counts(entry.getName(), apiOnly) || (apiOnly && manifest))) {
                        try (InputStream in = zip.getInputStream(entry)) {
                            Hash hash = apiOnly && !manifest
                                    ? ClassApi.of(in.readAllBytes())
                                    : Hasher.of(in, entry.getSize());
                            if (!hash.equals(Hash.NONE)) {
                                hasher.add(entry.getName()).add(hash);
                            }
                        }
                    }
                }
                return hasher.finish();
            } catch (ZipException e) {
                return content;
            }
        });
    }
}
