package kit.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a {@link CopySpec} gives at one moment. It is for tasks that write the files somewhere of their own.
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

    /** Writes the entries below the directory. It refuses to write through a link that leads out of it. */
    void copyTo(Path destination);

    /** Deletes what {@link #strayIn} finds, and then copies. */
    void syncTo(Path destination, String... preserved);

    /**
     * What lies in the directory that is no entry and matches none of the patterns. It refuses a directory that is or
     * holds a project's, or that holds one of the sources.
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

        /** The length of a file's content, after filters. */
        long size() throws IOException;

        /** A file's content, after filters. */
        InputStream open() throws IOException;
    }
}
