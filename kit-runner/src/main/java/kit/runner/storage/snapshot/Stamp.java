package kit.runner.storage.snapshot;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import kit.api.platform.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * A file's or directory's metadata at some moment, with links followed. One system call tells whether it has changed since.
 *
 * @param stat null if there was no such file
 * @param settled false if the file had just changed, so that another change might not show
 */
public record Stamp(Path path, @Nullable FileStat stat, boolean settled) {
    /** The metadata must have been taken just now, and before the file is read. */
    static Stamp of(Path path, @Nullable FileStat stat) {
        return new Stamp(path, stat, stat == null || (stat.kind() != FileStat.Kind.LINK && !FileHashes.isRecent(stat)));
    }

    public static Stamp now(Path path) {
        try {
            return of(path, FileStat.of(path));
        } catch (UncheckedIOException e) {
            return new Stamp(path, null, false);
        }
    }

    /** True only if the file has surely not changed. */
    public boolean holds() {
        if (!settled) {
            return false;
        }
        if (stat == null) {
            // This way of asking throws no exception, which would cost more than the call.
            return !path.toFile().exists();
        }
        try {
            FileStat now = FileStat.of(path);
            return now != null
                    && now.changed() == stat.changed()
                    && now.modified() == stat.modified()
                    && now.inode() == stat.inode()
                    && now.size() == stat.size();
        } catch (UncheckedIOException e) {
            return false;
        }
    }
}
