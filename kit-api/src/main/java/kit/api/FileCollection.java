package kit.api;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import kit.api.internal.files.FileSet;

/**
 * An ordered set of files and directories. It is lazy and live: it looks at its sources each time it is read. It carries
 * the tasks that produce them.
 *
 * <pre>{@code
 * t.sources.from("extra.txt").from(generate).from(project.fileTree("src").include("*.txt"));
 * }</pre>
 */
public interface FileCollection extends FileSource {
    /** A collection with nothing in it yet. Relative paths are taken from the directory of its owner's project. */
    static FileCollection empty() {
        return new FileSet();
    }

    /** The paths that the provider gives, with its tasks. An absent provider gives none. */
    static FileCollection of(Provider<? extends Collection<Path>> paths) {
        return new FileSet().fromAll(paths);
    }

    /**
     * The files of the source that the code picks, with that source's tasks. The code runs whenever the collection is
     * read or its tasks are sought, which is after configuration unless a build reads it sooner.
     */
    static FileCollection lazy(Callable<? extends FileSource> source) {
        return new FileSet().fromLazy(source);
    }

    /** Adds paths. */
    FileCollection from(String... paths);

    /** Adds paths. */
    FileCollection from(Path... paths);

    /** Adds the provider's path, which must be present when the collection is read. */
    FileCollection from(Provider<Path> path);

    /** Adds other collections, trees, or the outputs of tasks. */
    FileCollection from(FileSource... sources);

    /** Drops everything that was added so far, such as a convention's default directory. */
    FileCollection clear();

    /** Names tasks that must run before the files are read. */
    FileCollection builtBy(TaskSource... tasks);

    /** Names tasks that must run before the files are read, by their names in the owner's project or by their paths. */
    FileCollection builtBy(String... tasks);

    /** A new, live collection of the elements that meet the condition. */
    FileCollection filter(Condition<? super Path> condition);

    /** A new, live collection without the other's elements. */
    FileCollection minus(FileSource other);

    /** A new, live tree in which each directory of this collection is replaced by the files below it. */
    FileTree asTree();

    /** The elements now, each once. A directory is one element; a tree gives its files, sorted by path. */
    List<Path> files();
}
