package kit.api;

import java.io.Serializable;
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
     * Whether the earlier outputs were kept. False on the first run, and when something changed other than the files
     * that the task asks about with {@code of}. The outputs have then been removed, and every file counts as added.
     */
    boolean isIncremental();

    /**
     * The changes in one of the task's input collections, removals first.
     *
     * @throws BuildException if the argument is not one of this task's input fields
     */
    List<Change> of(FileCollection input);

    /**
     * The changes in one of the task's input files or directories, removals first.
     *
     * @throws BuildException if the argument is not one of this task's input fields
     */
    List<Change> of(PathProvider input);

    /** Switches to a full rebuild: removes the earlier outputs, and reports every file as added from now on. */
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
    record Change(Kind kind, Path file, String path) implements Serializable {}
}
