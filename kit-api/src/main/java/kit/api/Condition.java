package kit.api;

/** A predicate that may throw checked exceptions. */
@FunctionalInterface
public interface Condition<T> {
    /** Whether the condition holds for the value. */
    boolean test(T value) throws Exception;
}
