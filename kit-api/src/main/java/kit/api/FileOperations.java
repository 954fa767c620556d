package kit.api;

import java.nio.file.Path;

/** A project's file methods. Those that name files are lazy; those that change files belong in task actions. */
public interface FileOperations {
    /** The absolute path for one that is relative to the project. */
    Path file(String path);

    /** A new collection of these paths. */
    FileCollection files(String... paths);

    /** A new collection of these paths. */
    FileCollection files(Path path, Path... more);

    /** A new collection of the provider's path. It carries the provider's tasks. */
    FileCollection files(Provider<Path> path);

    /** A new collection of these sources. */
    FileCollection files(FileSource source, FileSource... more);

    /** A new tree of the files below a directory. */
    FileTree fileTree(String dir);

    /** A new tree of the files below a directory. */
    FileTree fileTree(Path dir);

    /** A new tree of the files below a directory. It carries the provider's tasks. */
    FileTree fileTree(Provider<Path> dir);

    /**
     * The content of a zip or jar. Reading the tree throws {@link BuildException} if the archive is missing or damaged,
     * has an entry that leads outside the tree, or exceeds {@code kit.archive.maxSize} or
     * {@code kit.archive.maxEntries}.
     */
    FileTree zipTree(String archive);

    /** As {@link #zipTree(String)}. */
    FileTree zipTree(Path archive);

    /** As {@link #zipTree(String)}. It carries the provider's tasks. */
    FileTree zipTree(Provider<Path> archive);

    /**
     * As {@link #zipTree(String)}, for each file of a scope, a collection or a task. It carries their tasks.
     *
     * @since 0.2.0
     */
    FileTree zipTree(FileSource archives);

    /** The content of a tar, plain or compressed with gzip, bzip2 or xz, with the checks of {@link #zipTree(String)}. */
    FileTree tarTree(String archive);

    /** As {@link #tarTree(String)}. */
    FileTree tarTree(Path archive);

    /** As {@link #tarTree(String)}. It carries the provider's tasks. */
    FileTree tarTree(Provider<Path> archive);

    /** A new, empty copy spec, which any number of tasks can share. */
    CopySpec copySpec();

    /**
     * Copies now. The spec's own {@link CopySpec#into(String) into} names the destination.
     *
     * @throws BuildException if no destination is set, or two files have one destination
     */
    void copy(Action<? super CopySpec> spec);

    /**
     * Copies now, and deletes whatever else is in the destination.
     *
     * @throws BuildException as {@link #copy} does, and if the destination is or contains a project's directory, or
     *     contains a source
     */
    void sync(Action<? super CopySpec> spec);

    /**
     * Deletes files and whole directories now, and returns whether any existed. It never follows a link.
     *
     * @throws BuildException if a path is or contains a project's directory
     */
    boolean delete(String... paths);

    /** As {@link #delete(String...)}. */
    boolean delete(Path path);

    /** As {@link #delete(String...)}. Of a tree it deletes the files, and leaves the directories. */
    boolean delete(FileSource files);

    /** Makes a directory and its parents now, and returns it. */
    Path mkdir(String path);

    /** Makes a directory and its parents now, and returns it. */
    Path mkdir(Path path);
}
