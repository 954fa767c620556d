package kit.api.internal;

import java.nio.file.Path;
import java.util.List;
import kit.api.BuildException;

/** The task, convention or script during whose construction or configuration a setting was made. */
public interface Owner {
    /** Owns what is made outside any build. */
    Owner NOBODY = () -> Path.of("").toAbsolutePath();

    /** Where relative paths start. */
    Path dir();

    /** Called before each change to one of its settings. Throws if the owner is locked. */
    default void beforeChange(String what) {}

    /** The task of this name or path as seen from the project in the directory, looked up only when it is visited. */
    default Wired lookUp(Path projectDir, String nameOrPath) {
        throw new BuildException("a task can be given by name only during configuration\nGive its handle instead of '"
                + nameOrPath + "'.");
    }

    default void warn(Origin origin, String message) {}

    /** The outputs of the running task. They are never among its own inputs, even below an input directory. */
    default List<Path> ownOutputs() {
        return List.of();
    }
}
