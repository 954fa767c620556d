package kit.api;

import java.util.Optional;

/** Objects attached to a project or task, at most one of each type. */
public interface Extensions {
    /** Attaches the object and returns it. A second one of the type is an error. */
    <T> T add(Class<T> type, T extension);

    /** The object of this type, which must be there. */
    <T> T get(Class<T> type);

    /** The object of this type, if there is one. */
    <T> Optional<T> find(Class<T> type);
}
