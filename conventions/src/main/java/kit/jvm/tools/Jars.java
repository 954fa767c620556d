package kit.jvm.tools;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import kit.api.platform.FileStat;

/** Tells when a classpath entry was replaced, and which other entries the {@code Class-Path} of its manifest adds. */
public final class Jars {
    private static final int MOST_REMEMBERED = 10_000;
    private static final long COARSE_CLOCK_MILLIS = 2100;

    private record Sum(Object stamp, long value) {}

    private final Cache<Path, Sum> sums =
            CacheBuilder.newBuilder().maximumSize(MOST_REMEMBERED).build();

    private record Links(Object stamp, List<Path> entries) {}

    private final Cache<Path, Links> links =
            CacheBuilder.newBuilder().maximumSize(MOST_REMEMBERED).build();

    /** A value that differs once the entry has been replaced. Of a directory, only where its path leads counts. */
    public static Object stampOf(Path entry) throws IOException {
        if (Files.isDirectory(entry)) {
            return entry.toRealPath();
        }
        FileStat stat = FileStat.of(entry);
        if (stat == null) {
            return "absent";
        }
        // On a file system with timestamps in seconds, a recently changed file can change again and keep its stamp.
        boolean unsettled = stat.changed() % 1_000_000_000 == 0
                && System.currentTimeMillis() - NANOSECONDS.toMillis(stat.changed()) < COARSE_CLOCK_MILLIS;
        return unsettled ? new Object() : stat;
    }

    /** The entries, and all that their manifests add. Those need not exist. */
    public Set<Path> withLinked(List<Path> entries) throws IOException {
        Set<Path> all = new LinkedHashSet<>();
        addAll(entries, all);
        return all;
    }

    private void addAll(List<Path> entries, Set<Path> all) throws IOException {
        for (Path entry : entries) {
            if (all.add(entry) && Files.isRegularFile(entry)) {
                Object stamp = stampOf(entry);
                Links known = links.getIfPresent(entry);
                if (known == null || !known.stamp().equals(stamp)) {
                    known = new Links(stamp, linkedFrom(entry));
                    links.put(entry, known);
                }
                addAll(known.entries(), all);
            }
        }
    }

    private static List<Path> linkedFrom(Path file) {
        Manifest manifest;
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
        } catch (IOException e) {
            // javac cannot follow such a file's manifest either, and reports it.
            return List.of();
        }
        String value =
                Objects.requireNonNullElse(manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH), "");
        List<Path> linked = new ArrayList<>();
        for (String link :
                Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(value)) {
            try {
                URI target = file.toUri().resolve(link);
                if ("file".equals(target.getScheme())) {
                    linked.add(Path.of(target).normalize());
                }
            } catch (IllegalArgumentException notAUri) {
                // The Class-Path entry names no file, so nothing can be read through it.
            }
        }
        return linked;
    }

    /** A checksum of the file's content. Processors compute these two in hardware, so a whole classpath costs milliseconds. */
    public long checksumOf(Path file) throws IOException {
        Object stamp = stampOf(file);
        Sum known = sums.getIfPresent(file);
        if (known == null || !known.stamp().equals(stamp)) {
            CRC32 low = new CRC32();
            CRC32C high = new CRC32C();
            try (InputStream in =
                    new CheckedInputStream(new CheckedInputStream(Files.newInputStream(file), low), high)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            known = new Sum(stamp, high.getValue() << 32 | low.getValue());
            sums.put(file, known);
        }
        return known.value();
    }
}
