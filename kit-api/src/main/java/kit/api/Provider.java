package kit.api;

import java.util.concurrent.Callable;
import kit.api.internal.values.Values;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed when it is needed, and may be absent. A provider carries the tasks that produce it through
 * every method here, so giving it to a task's input is also the dependency.
 *
 * <pre>{@code
 * Provider<String> version = generate.flatMap(g -> g.versionFile).map(Files::readString);
 * tasks.register("stamp", Stamp.class, t -> t.version.set(version));
 * }</pre>
 */
public interface Provider<T> extends TaskSource {
    /** A provider of a fixed value. */
    static <T> Provider<T> of(T value) {
        return Values.fixed(value);
    }

    /** A provider that calls the code whenever it is read. It is absent if the code returns null. */
    static <T> Provider<T> lazy(Callable<? extends @Nullable T> code) {
        return Values.computed(code);
    }

    /** Computes the value, or fails with the reason why there is none. Call it in task actions. */
    T get();

    /** Computes the value; null if there is none. */
    @Nullable
    T getOrNull();

    /** Computes the value, or returns the fallback if there is none. */
    T getOrElse(T fallback);

    /** Computes the value and says whether there is one. */
    boolean isPresent();

    /**
     * The function's result for this value; absent if this is, or if the function returns null. A {@link BuildException}
     * from the function of a convention jar is shown at the line that set the value, so this is the place to check one.
     */
    <R> Provider<R> map(Transformer<? super T, ? extends R> function);

    /** The value of the provider that the function picks. This is the way to reach a task's property. */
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
