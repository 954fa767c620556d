package kit.api;

/** The handle of an object in a container. The object is not constructed until its value is read. */
public interface NamedProvider<T> extends Provider<T> {
    /** The name that it is registered by. */
    String name();

    /** Adds an action that runs when the object is constructed, or now if it already is. */
    NamedProvider<T> configure(Action<? super T> action);
}
