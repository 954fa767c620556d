package kit.api;

import java.nio.file.Path;
import java.util.List;

/**
 * The files below some directories, narrowed by patterns. In a pattern, {@code *} and {@code ?} match within a name,
 * {@code **} matches any number of directories, and a trailing slash means everything below. There are no default
 * excludes, except that a tree never holds {@code .kit} or the outputs of the task that reads it. Links are followed,
 * and a directory that does not exist is empty.
 *
 * <pre>{@code
 * project.fileTree("docs").include("guide/", "*.md").exclude("guide/drafts")
 * }</pre>
 */
public interface FileTree extends FileCollection {
    /** Keeps only the files that match one of the patterns given to this method. Changes this tree. */
    FileTree include(String... patterns);

    /** Drops the files that match a pattern, and all below a directory that does. Changes this tree. */
    FileTree exclude(String... patterns);

    /** The current files, each with its path below its root. */
    List<Entry> entries();

    /** A file in a tree, and its {@code path} below the tree's root, with forward slashes. */
    record Entry(Path file, String path) {}
}
