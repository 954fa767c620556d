package kit.api;

import java.nio.file.Path;
import java.util.List;

/**
 * What changed in a task's input files since it last succeeded. A task whose {@link TaskAction} takes this parameter
 * keeps its outputs between runs, and must itself remove those of removed inputs.
 *
 * <pre>{@code
 * for (InputChanges.Change change : changes.of(sources)) {
 *     Path target = dir.get().resolve(change.path());
 *     if (change.kind() == InputChanges.Kind.REMOVED) Files.deleteIfExists(target);
 *     else convert(change.file(), target);
 * }
 * }</pre>
 */
public interface InputChanges {
    /**
     * False on the first run, and when anything changed but the files of the inputs that the task asks about. The
     * outputs have then been removed, and every file counts as added.
     */
    boolean isIncremental();

    /** The changes in one of the task's input collections. */
    List<Change> of(FileCollection input);

    /** The changes in one of the task's input files or directories. */
    List<Change> of(PathProvider input);

    /**
     * For a task that finds it cannot build on its earlier outputs after all. Removes them, and from now on every file
     * counts as added.
     */
    void startOver();

    /** What happened to a file. */
    enum Kind {
        /** It is new. */
        ADDED,
        /** Its content differs. */
        CHANGED,
        /** It is gone. */
        REMOVED
    }

    /** A changed file, and its {@code path} below the input directory that holds it, or else its name. */
    record Change(Kind kind, Path file, String path) {}
}
