package kit.api.platform;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import kit.api.BuildException;

/**
 * Distinguishes links from their targets. To the JDK, a Windows junction is a directory and no symbolic link, so
 * {@code NOFOLLOW_LINKS} and {@code Files.walkFileTree} go through it. Here it is a link.
 */
public final class Links {
    private Links() {}

    public static boolean isLink(Path path) {
        try {
            return isLink(path, Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS));
        } catch (IOException e) {
            return false;
        }
    }

    /** The attributes are the path's own, read without following links. */
    public static boolean isLink(Path path, BasicFileAttributes own) {
        return own.isSymbolicLink() || (own.isOther() && leadsElsewhere(path));
    }

    /**
     * Whether the path resolves to another location. The "other" attribute does not identify a junction: Windows also
     * sets it on the directories that OneDrive manages, for example.
     */
    private static boolean leadsElsewhere(Path path) {
        Path whole = path.toAbsolutePath().normalize();
        Path parent = whole.getParent();
        try {
            return parent != null
                    && !whole.toRealPath().equals(parent.toRealPath().resolve(whole.getFileName()));
        } catch (IOException e) {
            // The path exists and its target does not, so it is a broken junction.
            return true;
        }
    }

    /** Whether the path is a directory, and no link to one. */
    public static boolean isPlainDirectory(Path path) {
        return Files.isDirectory(path, NOFOLLOW_LINKS) && !(Platform.WINDOWS && isLink(path));
    }

    /** Makes a symbolic link. */
    public static void create(Path link, Path target) throws IOException {
        try {
            Files.createSymbolicLink(link, target);
        } catch (FileSystemException e) {
            if (!Platform.WINDOWS) {
                throw e;
            }
            throw new BuildException(
                    "cannot make the symbolic link " + link + ": " + e.getReason()
                            + "\nWindows allows that only to administrators, or in Developer Mode.",
                    e);
        }
    }

    /** Where a link leads. A junction's target is absolute, and a broken junction stands for itself. */
    public static Path target(Path link) throws IOException {
        if (Files.isSymbolicLink(link)) {
            return Files.readSymbolicLink(link);
        }
        return Files.exists(link) ? link.toRealPath() : link.toAbsolutePath();
    }
}
