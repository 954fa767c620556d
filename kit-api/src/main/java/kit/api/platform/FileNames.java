package kit.api.platform;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import kit.api.BuildException;

/** How systems differ in comparing and relating the names of files. */
public final class FileNames {
    /**
     * Orders paths the same way on every system. Windows's natural order ignores case, which would give different cache
     * keys and archives there.
     */
    public static final Comparator<Path> ORDER =
            Platform.WINDOWS ? Comparator.comparing(Path::toString) : Comparator.naturalOrder();

    private FileNames() {}

    /** The relative path from {@code from} to {@code to}, or {@code to} itself if it is on another drive. */
    public static Path relative(Path from, Path to) {
        return Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
    }

    /** Throws if two of the paths would be one file in the directory, which need not exist yet. */
    public static void refuseClash(Path dir, Collection<String> paths) {
        Map<String, String> seen = new HashMap<>();
        for (String path : paths) {
            String other = seen.putIfAbsent(path.toLowerCase(Locale.ROOT), path);
            if (other != null && !other.equals(path)) {
                if (!ignoresCase(dir)) {
                    return;
                }
                throw new BuildException("'" + other + "' and '" + path + "' differ only by case, so in " + dir
                        + " one would overwrite the other\nRename one of them.");
            }
        }
    }

    /** Probes with a temporary file, since on every system case sensitivity depends on the volume or the directory. */
    private static boolean ignoresCase(Path dir) {
        Path existing = dir.toAbsolutePath();
        while (!Files.isDirectory(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        try {
            Path probe = Files.createTempFile(existing, "kit-case", "");
            try {
                return Files.exists(
                        probe.resolveSibling(probe.getFileName().toString().toUpperCase(Locale.ROOT)));
            } finally {
                Files.delete(probe);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
