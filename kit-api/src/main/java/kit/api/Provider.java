package kit.api;

import java.util.concurrent.Callable;
import kit.api.internal.values.Values;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed when it is needed, and may be absent. A provider <em>carries</em> the tasks that produce its
 * value, also through {@code map} and the other methods here: a task that takes it as an input depends on them.
 *
 * <pre>{@code
 * Provider<String> version = generate.flatMap(g -> g.versionFile).map(Files::readString);
 * tasks.register("stamp", Stamp.class, t -> t.version.set(version));
 * }</pre>
 */
public interface Provider<T> extends TaskSource {
    /**
     * A provider of a fixed value.
     *
     * @throws NullPointerException if the value is null
     */
    static <T> Provider<T> of(T value) {
        return Values.fixed(value);
    }

    /** A provider that calls the code whenever it is read. It is absent if the code returns null. */
    static <T> Provider<T> lazy(Callable<? extends @Nullable T> code) {
        return Values.computed(code);
    }

    /**
     * Computes the value. Call it in task actions.
     *
     * @throws BuildException if there is no value, if it depends on itself, or if it is an {@link OutputValue} of a
     *     task that has not run yet
     */
    T get();

    /** Computes the value; null if there is none. */
    @Nullable
    T getOrNull();

    /** Computes the value, or returns the fallback if there is none. */
    T getOrElse(T fallback);

    /** Computes the value and returns whether there is one. */
    boolean isPresent();

    /**
     * The function's result for this value; absent if this is, or if the function returns null. A convention can
     * validate a setting here: if its function throws {@link BuildException}, kit reports the line that set the value.
     */
    <R> Provider<R> map(Transformer<? super T, ? extends R> function);

    /** The value of the provider that the function returns. Use it to reach a property of a task from its handle. */
    <R> Provider<R> flatMap(Transformer<? super T, ? extends Provider<? extends R>> function);

    /** The function's result for both values; absent if either is. */
    <U, R> Provider<R> zip(Provider<U> other, Combiner<? super T, ? super U, ? extends R> function);

    /** This value, or the fallback if there is none. */
    Provider<T> orElse(T fallback);

    /** This value, or the fallback's if there is none. */
    Provider<T> orElse(Provider<? extends T> fallback);

    /** This value if it meets the condition; otherwise absent. */
    Provider<T> filter(Condition<? super T> condition);
}
