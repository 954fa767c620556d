package kit.api.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file's metadata, as one {@code stat} call gives it. Times are nanoseconds. Where the system has no change time,
 * inode or mode, these are the later of the creation and modification times, the creation time, and zero.
 */
public record FileStat(Kind kind, long size, long modified, long changed, long inode, int mode) {
    /** OTHER is a device, socket or pipe. */
    public enum Kind {
        FILE,
        DIRECTORY,
        LINK,
        OTHER
    }

    private static final int LONGEST_NAME = 255;

    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    /** Whether every edit shows in {@link #changed}. Otherwise a program can keep a file's size and times. */
    public static final boolean SHOWS_EVERY_EDIT = UNIX;

    /** Null if there is no such file. */
    public static @Nullable FileStat of(Path path, LinkOption... options) {
        try {
            return UNIX ? UnixStat.of(path, options) : portable(path, options);
        } catch (AccessDeniedException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchFileException e) {
            return null;
        } catch (FileSystemException e) {
            if (cannotExist(path)) {
                return null;
            }
            throw new UncheckedIOException(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The JDK has no exception type for a path below a plain file, a loop of links or a name that is too long. Any
     * other failure, such as a disk's, must not be mistaken for a missing file.
     */
    private static boolean cannotExist(Path path) {
        Path parent = path.getParent();
        if (parent == null) {
            return false;
        }
        FileStat above = of(parent);
        return above == null
                || !above.isDirectory()
                || Files.isSymbolicLink(path)
                || path.getFileName().toString().getBytes(UTF_8).length > LONGEST_NAME;
    }

    /**
     * Reads the basic attributes. Windows has no devices or pipes among its files, so an entry that it marks as "other"
     * is a regular file unless it is a link.
     */
    private static FileStat portable(Path path, LinkOption[] options) throws IOException {
        BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class, options);
        Kind kind = options.length > 0 && Links.isLink(path, found)
                ? Kind.LINK
                : found.isDirectory() ? Kind.DIRECTORY : Kind.FILE;
        long modified = found.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        long created = found.creationTime().to(TimeUnit.NANOSECONDS);
        return new FileStat(kind, found.size(), modified, Math.max(modified, created), created, 0);
    }

    public boolean isDirectory() {
        return kind == Kind.DIRECTORY;
    }

    public boolean isExecutable() {
        return kind == Kind.FILE && (mode & 0100) != 0;
    }

    /** Sets a file's permissions, where the system has them. */
    public static void setMode(Path file, int mode) throws IOException {
        if (UNIX) {
            Files.setAttribute(file, "unix:mode", mode);
        }
    }
}
