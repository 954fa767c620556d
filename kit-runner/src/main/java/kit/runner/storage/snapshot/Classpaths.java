package kit.runner.storage.snapshot;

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
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.tree.Patterns;
import kit.api.tree.Root;

/** Lists classpath entries so that only what a JVM or a compiler would see counts. */
public final class Classpaths {
    /** The property that names, by patterns with commas between, files on runtime classpaths that do not count. */
    public static final String IGNORE = "kit.classpath.ignore";

    /** What the module system drops from a jar's name: the version, or else the extension. */
    private static final Pattern VERSION = Pattern.compile("-\\d+\\..*|\\.jar$");

    private final Snapshots snapshots;
    private final PortablePaths places;
    private final Patterns counted;
    private final Map<Hash, Listing> apis = new ConcurrentHashMap<>();

    public Classpaths(Snapshots snapshots, PortablePaths places, Map<String, String> properties) {
        this.snapshots = snapshots;
        this.places = places;
        counted = Patterns.ALL.excluding(
                Arrays.stream(properties.getOrDefault(IGNORE, "").split(",", -1))
                        .map(String::strip)
                        .filter(pattern -> !pattern.isEmpty())
                        .toArray(String[]::new));
    }

    /** Reduces a classpath entry's files to what affects running, or with {@code apiOnly} compiling against it. */
    public Listing normalize(Root tree, Listing files, boolean apiOnly) {
        return snapshots.withinListing(() -> reduce(tree, files, apiOnly));
    }

    private Listing reduce(Root tree, Listing files, boolean apiOnly) {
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
                                        "class api 2",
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

    /** A derived hash is remembered under the file's hash, so it must come from bytes that have that hash. */
    private static byte[] bytesOf(Path file, Hash expected) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        checkUnchanged(file, Hasher.of(bytes), expected);
        return bytes;
    }

    private static void checkUnchanged(Path file, Hash found, Hash expected) {
        if (!found.equals(expected)) {
            throw new BuildException(file + " changed while it was being read\nRun the build again.");
        }
    }

    private boolean counts(String path, boolean apiOnly) {
        return apiOnly ? path.endsWith(".class") : counted.accepts(path, places.root());
    }

    /** On the module path a jar's file name can be its module's name, so that counts. The version in it does not. */
    private Hash ofJar(Path jar, Hash content, boolean apiOnly) {
        String name = VERSION.matcher(String.valueOf(jar.getFileName())).replaceFirst("");
        return new Hasher().add(name).add(ofJarContent(jar, content, apiOnly)).finish();
    }

    /**
     * A jar outside the project is hashed as it is: it is the same on every machine, and unpacking it would be slow.
     */
    private Hash ofJarContent(Path jar, Hash content, boolean apiOnly) {
        if (!jar.startsWith(places.root())) {
            return content;
        }
        return snapshots.hashes().derived(apiOnly ? "jar api 2" : "jar 2 " + counted.excludes(), content, () -> {
            Hash derived;
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                derived = ofEntries(zip, apiOnly);
            } catch (ZipException e) {
                derived = content;
            }
            try (InputStream in = Files.newInputStream(jar)) {
                checkUnchanged(jar, Hasher.of(in, Files.size(jar)), content);
            }
            return derived;
        });
    }

    private Hash ofEntries(ZipFile zip, boolean apiOnly) throws IOException {
        Hasher hasher = new Hasher();
        for (ZipEntry entry :
                zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
            // The manifest can name the module and add jars to the classpath, and javac checks an automatic module's
            // services.
            boolean describesJar = entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME)
                    || entry.getName().startsWith("META-INF/services/");
            if (!entry.isDirectory() && (counts(entry.getName(), apiOnly) || (apiOnly && describesJar))) {
                try (InputStream in = zip.getInputStream(entry)) {
                    Hash hash =
                            apiOnly && !describesJar ? ClassApi.of(in.readAllBytes()) : Hasher.of(in, entry.getSize());
                    if (!hash.equals(Hash.NONE)) {
                        hasher.add(entry.getName()).add(hash);
                    }
                }
            }
        }
        return hasher.finish();
    }
}
