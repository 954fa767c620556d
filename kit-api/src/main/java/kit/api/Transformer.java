package kit.api;

import org.jspecify.annotations.Nullable;

/** A function that may throw checked exceptions. */
@FunctionalInterface
public interface Transformer<T, R> {
    /** Returns the result, or null for none. */
    @Nullable
    R apply(T value) throws Exception;
}
