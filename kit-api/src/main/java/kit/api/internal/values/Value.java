package kit.api.internal.values;

import java.util.List;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.api.Combiner;
import kit.api.Condition;
import kit.api.Provider;
import kit.api.Transformer;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import kit.api.internal.Wired;

/** The base class of every {@link Provider}. */
public abstract class Value<T> implements Provider<T>, Wired {
    @SuppressWarnings("unchecked") // A provider only gives values, so one of a subtype will do.
    public static <T> Value<T> of(Provider<? extends T> provider) {
        return (Value<T>) Wired.of(provider);
    }

    /**
     * Whether computing the value now could give a wrong answer, because it needs a task that has not ended. False for
     * an output's path; true for a function of that path, since the function may read the file.
     */
    public boolean awaitsTask() {
        return false;
    }

    /**
     * The providers and functions that the value is made from. They stand for the value while it {@link #awaitsTask}.
     * Empty for a provider that cannot say.
     */
    public List<Object> definition() {
        return List.of();
    }

    /** The build line that set the value, traced as far back through the providers as possible. */
    Origin setAt() {
        return Origin.UNKNOWN;
    }

    /** Why there is no value, and what to do; called only when there is none. */
    public abstract Absence whyAbsent();

    /** Why a provider has no value, and what to do. The cause completes the sentence "it comes from ...". */
    public record Absence(String cause, String fix) {}

    @Override
    public void visitProducers(Consumer<Producer> visitor) {}

    public final boolean hasPendingProducer() {
        for (Producer producer : Wired.producersOf(this)) {
            if (!producer.hasEnded()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public T get() {
        T value = getOrNull();
        if (value == null) {
            Absence absence = whyAbsent();
            throw new BuildException("there is no value for " + absence.cause() + "\n" + absence.fix());
        }
        return value;
    }

    @Override
    public final T getOrElse(T fallback) {
        T value = getOrNull();
        return value == null ? fallback : value;
    }

    @Override
    public final boolean isPresent() {
        return getOrNull() != null;
    }

    @Override
    public final <R> Provider<R> map(Transformer<? super T, ? extends R> function) {
        return new Mapped<>(this, function, "map");
    }

    @Override
    public final <R> Provider<R> flatMap(Transformer<? super T, ? extends Provider<? extends R>> function) {
        return new FlatMapped<>(this, function);
    }

    @Override
    public final <U, R> Provider<R> zip(Provider<U> other, Combiner<? super T, ? super U, ? extends R> function) {
        return new Zipped<T, U, R>(this, of(other), function, true);
    }

    @Override
    public final Provider<T> orElse(T fallback) {
        return new OrElse<>(this, Values.fixed(fallback));
    }

    @Override
    public final Provider<T> orElse(Provider<? extends T> fallback) {
        return new OrElse<>(this, of(fallback));
    }

    @Override
    public final Provider<T> filter(Condition<? super T> condition) {
        return new Mapped<T, T>(this, value -> condition.test(value) ? value : null, "filter");
    }

    @Override
    public String toString() {
        return "<a provider: use map(...) or get() for its value>";
    }
}
