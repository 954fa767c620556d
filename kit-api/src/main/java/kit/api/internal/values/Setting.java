package kit.api.internal.values;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.api.Property;
import kit.api.Provider;
import kit.api.internal.History;
import kit.api.internal.Loops;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import org.jspecify.annotations.Nullable;

/** The implementation of every {@link Property}: a value, a default, a history, and perhaps a task that produces it. */
public abstract class Setting<T> extends Value<T> implements Property<T>, History.Keeper {
    private record Frozen<T>(@Nullable T value) {}

    private final History history = new History();
    private @Nullable Value<T> explicit;
    private @Nullable Value<T> fallback;
    private @Nullable Origin lockedAt;
    private @Nullable Producer producer;
    private boolean setByAction;
    private volatile @Nullable Frozen<T> frozen;

    /** Computes the final value from {@code base}: the provider that was set, else the default, else null. */
    @Nullable
    T complete(@Nullable Value<T> base) {
        return base == null ? null : base.getOrNull();
    }

    /** Every provider that the value is made from. */
    List<Value<?>> parts() {
        Value<T> base = base();
        return base == null ? List.of() : List.of(base);
    }

    /** Whether elements were added to the base value. */
    boolean isGrowing() {
        return false;
    }

    /** Called when {@code set} has replaced what was there. */
    void replaced(Origin origin) {}

    /** A defensive copy of the value. */
    T detached(T value) {
        return value;
    }

    private @Nullable Value<T> base() {
        return explicit == null ? fallback : explicit;
    }

    final Origin change(String method) {
        if (lockedAt != null) {
            throw new BuildException(label() + " was locked at " + lockedAt + " and cannot be changed");
        }
        if (setByAction && requireNonNull(producer).isRunning()) {
            return Origin.UNKNOWN;
        }
        return history.record(method);
    }

    @Override
    public final void set(T value) {
        set(Values.fixed(detached(requireNonNull(value, "a property cannot be set to null"))));
    }

    @Override
    public final void set(Provider<? extends T> provider) {
        Value<T> value = Value.of(provider);
        Origin origin = change("set");
        explicit = value;
        replaced(origin);
    }

    @Override
    public Property<T> defaultTo(T value) {
        return defaultTo(Values.fixed(detached(value)));
    }

    @Override
    public Property<T> defaultTo(Provider<? extends T> provider) {
        Value<T> value = Value.of(provider);
        change("defaultTo");
        fallback = value;
        return this;
    }

    @Override
    public final void lock() {
        if (lockedAt == null) {
            lockedAt = Origin.here();
        }
    }

    @Override
    public final @Nullable T getOrNull() {
        Frozen<T> known = frozen;
        if (known != null) {
            return known.value();
        }
        if (isPendingOutputValue() && !requireNonNull(producer).isRunning()) {
            throw new BuildException(label() + " is not known until task " + producer.path() + " has run\n"
                    + "Give the provider to another task's input instead of reading it now, and do not exclude "
                    + producer.path() + ".");
        }
        return compute();
    }

    private @Nullable T compute() {
        if (explicit instanceof Values.Fixed<?> && !isGrowing()) {
            return complete(explicit);
        }
        return Loops.<@Nullable T>within(this, history.lastOrigin(), () -> complete(base()));
    }

    private boolean isPendingOutputValue() {
        return setByAction && !requireNonNull(producer).hasEnded();
    }

    @Override
    public final void visitProducers(Consumer<Producer> visitor) {
        if (producer != null) {
            visitor.accept(producer);
        } else {
            visitUpstream(visitor);
        }
    }

    /**
     * Visits the tasks that the value is computed from. For an output, those are the tasks that its path depends on.
     */
    public final void visitUpstream(Consumer<Producer> visitor) {
        for (Value<?> part : parts()) {
            if (!(part instanceof Values.Fixed<?>)) {
                Loops.visit(this, history.lastOrigin(), () -> part.visitProducers(visitor));
            }
        }
    }

    @Override
    public final boolean awaitsTask() {
        if (frozen != null) {
            return false;
        }
        if (isPendingOutputValue()) {
            return true;
        }
        for (Value<?> part : parts()) {
            if (!(part instanceof Values.Fixed<?>) && Loops.within(this, history.lastOrigin(), part::awaitsTask)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public final List<Object> definition() {
        return List.of(parts(), producer == null ? "" : producer.path() + " " + label());
    }

    @Override
    public final Absence whyAbsent() {
        for (Value<?> part : parts()) {
            if (!part.isPresent()) {
                return part.whyAbsent();
            }
        }
        return setByAction
                ? new Absence(
                        label() + ", which its task did not set",
                        "Set it in the task's action, or read it with orElse(...).")
                : new Absence(
                        label() + ", which nothing sets",
                        "Set it in Build.java, or give it a default with defaultTo(...).");
    }

    @Override
    final Origin setAt() {
        Value<T> base = base();
        return base == null || isGrowing() ? history.lastOrigin() : base.setAt().or(history.lastOrigin());
    }

    /** The line to blame for a missing value. */
    public Origin absentAt() {
        return history.lastOrigin();
    }

    /** Whether it has neither a value nor a default. */
    public final boolean isUntouched() {
        return base() == null;
    }

    /** Whether it has no value, no default and no added elements. */
    public final boolean isBlank() {
        return parts().isEmpty();
    }

    /** Makes this an output of the task: its path, or with {@code byAction} its value. */
    public final void producedBy(Producer task, boolean byAction) {
        if (producer == null) {
            producer = task;
            setByAction = byAction;
        }
    }

    /** Sets a default on kit's behalf, without recording a line, unless there is a default already. */
    public final void implicitDefault(Provider<? extends T> provider) {
        if (fallback == null) {
            fallback = Value.of(provider);
        }
    }

    /** Computes the value once, and returns that from now on. */
    public final @Nullable T freeze() {
        Frozen<T> known = frozen;
        if (known == null) {
            known = new Frozen<>(compute());
            frozen = known;
        }
        return known.value();
    }

    /** Sets an output value from the task's record or from a cache entry. */
    @SuppressWarnings("unchecked") // The cast is safe: the same code stored the value from this property.
    public final void restore(@Nullable Object value) {
        frozen = new Frozen<>((T) value);
    }

    @Override
    public final History history() {
        return history;
    }

    final String label() {
        return history.labelOr("a property");
    }

    @Override
    public final String toString() {
        return history.lastOrigin().isKnown() ? label() + " (" + history.lastOrigin() + ")" : label();
    }
}
