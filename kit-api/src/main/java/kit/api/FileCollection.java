package kit.api;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import kit.api.internal.files.FileSet;
import kit.api.internal.values.OfFiles;

/**
 * An ordered set of files and directories. It is lazy and live: its sources are evaluated each time it is read. It
 * carries the tasks that produce them, so a task that takes it as an input depends on those tasks.
 *
 * <pre>{@code
 * t.sources.from("extra.txt").from(generate).from(project.fileTree("src").include("*.txt"));
 * }</pre>
 */
public interface FileCollection extends FileSource {
    /**
     * A new, empty collection. Relative paths resolve against the directory of the project whose script, convention or
     * task creates it.
     */
    static FileCollection empty() {
        return new FileSet();
    }

    /** The paths that the provider gives, with its tasks. An absent provider gives none. */
    static FileCollection of(Provider<? extends Collection<Path>> paths) {
        return new FileSet().fromAll(paths);
    }

    /**
     * The files and tasks of the source that the code returns. The code runs each time the collection is read or kit
     * looks up its tasks, which normally happens after configuration.
     */
    static FileCollection lazy(Callable<? extends FileSource> source) {
        return new FileSet().fromLazy(source);
    }

    /** Adds paths. */
    FileCollection from(String... paths);

    /** Adds paths. */
    FileCollection from(Path... paths);

    /** Adds the provider's path. Reading the collection throws {@link BuildException} if the provider has no value. */
    FileCollection from(Provider<Path> path);

    /** Adds other collections, trees, or the outputs of tasks. */
    FileCollection from(FileSource... sources);

    /** Drops everything that was added so far, such as a convention's default directory. */
    FileCollection clear();

    /** Names tasks that must run before the files are read. */
    FileCollection builtBy(TaskSource... tasks);

    /**
     * Names tasks that must run before the files are read, by path, or by name in the project that created the
     * collection.
     */
    FileCollection builtBy(String... tasks);

    /** A new, live collection of the elements that meet the condition. */
    FileCollection filter(Condition<? super Path> condition);

    /** A new, live collection without the other's elements. */
    FileCollection minus(FileSource other);

    /** A new, live tree in which each directory of this collection is replaced by the files below it. */
    FileTree asTree();

    /** The current elements, without duplicates. A directory is one element; a tree gives its files, sorted by path. */
    List<Path> files();

    /**
     * The only element. The provider carries the collection's tasks, and reading it throws {@link BuildException} if there
     * are none or several.
     *
     * @since 0.2.0
     */
    default Provider<Path> singleFile() {
        return OfFiles.single(this);
    }

    /**
     * The elements joined by the system's path separator, as a classpath is written. The provider carries the collection's
     * tasks. A task that reads it counts the files as discovered inputs.
     *
     * @since 0.2.0
     */
    default Provider<String> asPath() {
        return OfFiles.joined(this);
    }
}
