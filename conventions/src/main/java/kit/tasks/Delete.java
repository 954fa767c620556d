package kit.tasks;

import java.nio.file.Path;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.Internal;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;

/**
 * Deletes files and directories. It never follows a link, and fails if a target is or contains a project's directory.
 * Deleting a task's outputs does not run that task.
 *
 * <pre>{@code
 * tasks.register("tidy", Delete.class, t -> t.delete("out").delete(project.fileTree("src").include("*.orig")));
 * }</pre>
 */
public class Delete extends Task {
    /**
     * What to delete; empty by default. A directory is deleted with its content; for a tree, only its files are
     * deleted.
     */
    @Internal
    public final FileCollection targets = FileCollection.empty();

    /** Called by kit. */
    public Delete() {
        destroys(targets);
    }

    /** Adds to the {@link #targets}. */
    public final Delete delete(String... paths) {
        targets.from(paths);
        return this;
    }

    /** Adds to the {@link #targets}. */
    public final Delete delete(Path... paths) {
        targets.from(paths);
        return this;
    }

    /** Adds to the {@link #targets}. */
    public final Delete delete(Provider<Path> path) {
        targets.from(path);
        return this;
    }

    /** Adds to the {@link #targets}. */
    public final Delete delete(FileSource... files) {
        targets.from(files);
        return this;
    }

    @TaskAction
    final void deleteTargets() {
        project().delete(targets);
    }
}
