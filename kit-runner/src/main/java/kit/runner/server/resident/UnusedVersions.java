package kit.runner.server.resident;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.platform.Deleter;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/**
 * Removes from {@code $KIT_HOME} what belongs to versions of kit that have not run for 30 days: their unpacked jars, the
 * kit.jar that a wrapper fetched, and the launcher's class-data archives. Each comes back when its version runs again.
 */
final class UnusedVersions {
    private static final Duration KEPT = Duration.ofDays(30);

    private UnusedVersions() {}

    static void removeFrom(Path home, Path running, Instant now) {
        List<Path> dirs = new ArrayList<>();
        for (String place : List.of("versions", "wrapper")) {
            entriesOf(home.resolve(place)).forEach(dirs::add);
        }
        try {
            TreeWalker.files(Root.of(home.resolve("launcher"), "**/client.jsa"), LinkOption.NOFOLLOW_LINKS)
                    .values()
                    .forEach(archive -> dirs.add(archive.getParent()));
        } catch (UncheckedIOException | BuildException e) {
            // An archive that cannot be found stays.
        }
        for (Path dir : dirs) {
            if (!dir.endsWith(running.getFileName()) && !isUsedSince(dir, now.minus(KEPT))) {
                Deleter.deleteIfPossible(dir);
            }
        }
    }

    /**
     * The client updates the modification time of its directories. Versions before 0.3.0 do not, so a file's access
     * time counts too.
     */
    private static boolean isUsedSince(Path dir, Instant since) {
        try {
            if (Files.getLastModifiedTime(dir).toInstant().isAfter(since)) {
                return true;
            }
            for (Path file : entriesOf(dir)) {
                BasicFileAttributes times = Files.readAttributes(file, BasicFileAttributes.class);
                if (times.isRegularFile() && times.lastAccessTime().toInstant().isAfter(since)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            return true;
        }
    }

    private static List<Path> entriesOf(Path dir) {
        return Stream.of(Objects.requireNonNullElse(dir.toFile().list(), new String[0]))
                .map(dir::resolve)
                .toList();
    }
}
