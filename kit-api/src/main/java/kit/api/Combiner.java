package kit.api;

import org.jspecify.annotations.Nullable;

/** A function of two values that may throw checked exceptions. */
@FunctionalInterface
public interface Combiner<A, B, R> {
    /** Returns the result, or null for none. */
    @Nullable
    R apply(A first, B second) throws Exception;
}
