package kit.runner.storage.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import kit.api.BuildException;

/** Makes directories. */
public final class Directories {
    private Directories() {}

    /** Creates the directory and its parents. A symbolic link to a directory counts as a directory. */
    public static Path create(Path dir) {
        try {
            if (!dir.toFile().isDirectory()) {
                Files.createDirectories(dir);
            }
            return dir;
        } catch (FileSystemException e) {
            for (Path part = dir; part != null; part = part.getParent()) {
                if (Files.exists(part, NOFOLLOW_LINKS) && !Files.isDirectory(part)) {
                    throw new BuildException(
                            "cannot make the directory " + dir + ", since " + part
                                    + " is a file\nRemove that file, or choose another place.",
                            e);
                }
            }
            throw new UncheckedIOException(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
