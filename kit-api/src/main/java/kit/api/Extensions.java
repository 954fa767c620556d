package kit.api;

import java.util.Optional;

/** Objects attached to a project or task, at most one of each type. */
public interface Extensions {
    /**
     * Attaches the object and returns it.
     *
     * @throws BuildException if an object of this type is already attached
     */
    <T> T add(Class<T> type, T extension);

    /**
     * The attached object of this type.
     *
     * @throws BuildException if there is none
     */
    <T> T get(Class<T> type);

    /** The object of this type, if there is one. */
    <T> Optional<T> find(Class<T> type);
}
