package kit.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import kit.api.internal.Problem;
import kit.api.platform.OpenFiles;
import kit.api.platform.WholeFiles;

/**
 * Caches the instrumented copies of convention jars, one directory per content hash, and the warnings of each set of
 * jars that passed {@link JarChecks}. Both are written once, so later builds do not open the original jars.
 */
final class JarStore {
    private static final int SPARE_ENTRIES = 20;
    /** Ends each file of cached warnings. A file without it was truncated. */
    private static final String END = "\0\0end";

    private static final Pattern SIGNATURE = Pattern.compile("(?i)META-INF/([^/]+\\.(SF|RSA|DSA|EC)|SIG-[^/]+)");

    private final Path dir;
    private final String toolVersion;
    private final Class<?> guards;
    private final Set<String> inUse = new HashSet<>();
    private boolean grown;

    JarStore(Path dir, String toolVersion, Class<?> guards) {
        this.guards = guards;
        this.dir = dir;
        this.toolVersion = toolVersion;
    }

    /** The instrumented copy. It keeps the jar's file name, which some libraries use to locate themselves. */
    Path copyOf(UsedJar jar) {
        Path copy = entry(jar.contentHash()).resolve(jar.file().getFileName());
        if (!WholeFiles.isZip(copy)) {
            try {
                Files.createDirectories(copy.getParent());
                Path partial = copy.resolveSibling("partial");
                weave(jar.file(), partial);
                OpenFiles.replace(partial, copy);
                grown = true;
            } catch (ZipException e) {
                throw new Problem(
                        jar.origin(),
                        jar.label() + " is not a jar, or is damaged: " + e.getMessage()
                                + "\nBuild or download it again.",
                        e);
            } catch (IOException e) {
                throw new Problem(jar.origin(), jar.label() + " cannot be copied into " + dir + ": " + e, e);
            }
        }
        return copy;
    }

    /** The warnings of the check, which runs only if no build has passed it under this key. */
    List<String> verdict(String key, Supplier<List<String>> check) {
        Path file = entry(key).resolve("verdict");
        try {
            String stored = file.toFile().isFile() ? new String(Files.readAllBytes(file), UTF_8) : "";
            if (stored.endsWith(END)) {
                return Arrays.stream(stored.substring(0, stored.length() - END.length())
                                .split("\0", -1))
                        .filter(text -> !text.isEmpty())
                        .toList();
            }
            List<String> warnings = check.get();
            Files.createDirectories(file.getParent());
            Path partial = Files.writeString(file.resolveSibling("partial"), String.join("\0", warnings) + END);
            OpenFiles.replace(partial, file);
            grown = true;
            return warnings;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path entry(String key) {
        String name = new Digests().add(toolVersion).add(key).hex().substring(0, 32);
        inUse.add(name);
        return dir.resolve(name);
    }

    /** Deletes the entries that this build did not use, except the newest few. */
    void endBuild() {
        if (grown) {
            Arrays.stream(filesIn(dir.toFile()))
                    .filter(entry -> !inUse.contains(entry.getName()))
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .skip(SPARE_ENTRIES)
                    .flatMap(entry -> Stream.concat(Arrays.stream(filesIn(entry)), Stream.of(entry)))
                    .forEach(File::delete);
        }
        grown = false;
        inUse.clear();
    }

    private static File[] filesIn(File directory) {
        return Objects.requireNonNullElse(directory.listFiles(), new File[0]);
    }

    private void weave(Path jar, Path copy) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            Map<String, byte[]> woven = new HashMap<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class")) {
                    GuardWeaver.weaveIfNeeded(read(zip, entry), guards)
                            .ifPresent(bytes -> woven.put(entry.getName(), bytes));
                }
            }
            if (woven.isEmpty()) {
                Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
            } else {
                rewrite(zip, woven, copy);
            }
        }
    }

    /** A signature would be invalid for the changed classes, so it is left out. */
    private static void rewrite(ZipFile zip, Map<String, byte[]> woven, Path copy) throws IOException {
        Set<String> written = new HashSet<>();
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            // Uncompressed classes load faster, and they are loaded again for every build.
            out.setLevel(Deflater.NO_COMPRESSION);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!SIGNATURE.matcher(entry.getName()).matches() && written.add(entry.getName())) {
                    byte[] changed = woven.get(entry.getName());
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(changed == null ? read(zip, entry) : changed);
                }
            }
        }
    }

    static byte[] read(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            return in.readAllBytes();
        }
    }
}
