package kit.api;

import java.nio.file.Path;

/**
 * Declares inputs without a task class. Each carries the tasks that produce it.
 *
 * <pre>{@code
 * t.inputs().file("schema.sql").files(generate).property("dialect", project.property("dialect"));
 * }</pre>
 */
public interface TaskInputs {
    /** A file that must exist. */
    TaskInputs file(String path);

    /** A file that must exist. */
    TaskInputs file(Path path);

    /** A file that must exist. */
    TaskInputs file(Provider<Path> path);

    /** A directory that must exist, with all below it. */
    TaskInputs dir(String path);

    /** A directory that must exist, with all below it. */
    TaskInputs dir(Path path);

    /** A directory that must exist, with all below it. */
    TaskInputs dir(Provider<Path> path);

    /** Files and directories, which need not exist. */
    TaskInputs files(String... paths);

    /** Files and directories, which need not exist. */
    TaskInputs files(FileSource... sources);

    /** A value of a type that {@link Input} takes. */
    <T> TaskInputs property(String name, T value);

    /** The provider's value, which must be present. */
    TaskInputs property(String name, Provider<?> value);

    /**
     * Called by an action for a file or directory that it finds it needs, best before reading it. The next run checks
     * what this one reported. A path that was looked for and does not exist counts too.
     */
    TaskInputs discovered(Path path);
}
