package kit.api;

import java.nio.file.Path;
import java.util.Map;

/**
 * One file that a {@link CopySpec} is about to copy, as {@code eachFile} and {@code filesMatching} see it.
 *
 * <pre>{@code
 * t.filesMatching("bin/*", f -> f.mode(0755));
 * t.eachFile(f -> f.path(f.path().replaceFirst("^[^/]+/", "")));   // drops the first directory
 * }</pre>
 */
public interface FileCopy {
    /** The file that is read. */
    Path source();

    /** The path in the destination, with forward slashes. */
    String path();

    /** Moves the file within the destination. */
    FileCopy path(String path);

    /** The last part of the path. */
    String name();

    /** Renames the file. */
    FileCopy name(String name);

    /**
     * Sets the permissions, such as {@code 0755}.
     *
     * @throws BuildException if the mode is not between 0 and {@code 0777}
     */
    FileCopy mode(int mode);

    /** As {@link CopySpec#expand(Map)}, for this file. */
    FileCopy expand(Map<String, String> values);

    /** As {@link CopySpec#filter}, for this file. */
    FileCopy filter(Transformer<String, String> line);

    /** As {@link CopySpec#duplicates}, for this file. */
    FileCopy duplicates(CopySpec.Duplicates policy);

    /** Leaves the file out. */
    void exclude();
}
