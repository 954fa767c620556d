package kit.api;

/** An operation on an object, usually written as a lambda. It may throw checked exceptions. */
@FunctionalInterface
public interface Action<T> {
    /** Does the work. */
    void run(T target) throws Exception;
}
