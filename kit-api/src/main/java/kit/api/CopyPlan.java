package kit.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The resolved entries of a {@link CopySpec}, for a task that writes them itself, such as an archiver or an uploader.
 *
 * <pre>{@code
 * for (CopyPlan.Entry entry : spec.resolve().entries()) {
 *     if (!entry.isDirectory()) upload(entry.path(), entry.open());
 * }
 * }</pre>
 */
public interface CopyPlan {
    /** The files and the directories above them, sorted by path. */
    List<Entry> entries();

    /**
     * Writes the entries below the directory.
     *
     * @throws BuildException if a file would overwrite its own source or a directory, or be written through a link that
     *     leads out of the destination
     */
    void copyTo(Path destination);

    /**
     * Deletes what {@link #strayIn} finds, and then copies.
     *
     * @throws BuildException as {@link #strayIn} and {@link #copyTo} do
     */
    void syncTo(Path destination, String... preserved);

    /**
     * The files in the destination that are not entries of this plan and match none of the {@code preserved} patterns.
     *
     * @throws BuildException if the destination is or contains a project's directory, or contains a source
     */
    List<Path> strayIn(Path destination, String... preserved);

    /** A file or directory at its destination. */
    interface Entry {
        /** The path in the destination, with forward slashes and none at its end. */
        String path();

        /** Whether it is a directory. */
        boolean isDirectory();

        /** The permissions, such as {@code 0644}. */
        int mode();

        /** The file that it comes from; empty for a directory. */
        Optional<Path> source();

        /** The length of a file's content in bytes, after filters. */
        long size() throws IOException;

        /** Opens a file's content, after filters. The caller closes the stream. */
        InputStream open() throws IOException;
    }
}
