package kit.api;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import kit.stability.Incubating;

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
     * The provider's value, which may be absent.
     *
     * @since 0.2.0
     */
    TaskInputs optionalProperty(String name, Provider<?> value);

    /**
     * A file or directory that need not exist, from a provider that may be absent.
     *
     * @since 0.2.0
     */
    TaskInputs optionalFile(Provider<Path> path);

    /**
     * Called by an action to add, as an input, a file or directory whose reading kit cannot observe: one outside the
     * root project, or one that a program reads. The next run checks the paths that this run reported. The path need
     * not exist.
     *
     * @throws BuildException if it is called outside the task's actions
     */
    TaskInputs discovered(Path path);

    /**
     * As {@link #discovered(Path)}, for an environment variable. Only a hash of its value is stored.
     *
     * @throws BuildException if it is called outside the task's actions
     * @since 0.2.0
     */
    TaskInputs discoveredVariable(String name);

    /**
     * Leaves files out of the observed and the discovered inputs. The patterns start at the project's directory,
     * and are written as for {@link FileTree}. By default nothing is left out. Declared inputs always count.
     *
     * @since 0.2.0
     */
    TaskInputs ignore(String... patterns);

    /**
     * Called by an action that keeps its own history of earlier runs. Returns a hash of the task's code and of all its
     * declared inputs except these fields. It is empty if the task cannot be tracked.
     *
     * @throws BuildException if it is called outside the task's actions
     * @since 0.2.0
     */
    Optional<String> hashExcept(FileCollection... inputs);

    /**
     * Called by an action that ran a JVM with kit's agent, as {@code Test} does, with the text of the agent's report.
     * What the JVM read then counts as if the action had read it. Returns the files among those observed inputs that
     * have changed since the JVM read them.
     *
     * @throws BuildException if it is called outside the task's actions
     * @since 0.3.0
     */
    @Incubating
    Set<Path> observedElsewhere(String report);
}
