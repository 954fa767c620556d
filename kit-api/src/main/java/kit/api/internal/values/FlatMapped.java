package kit.api.internal.values;

import java.util.List;
import java.util.function.Consumer;
import kit.api.Provider;
import kit.api.Task;
import kit.api.Transformer;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import org.jspecify.annotations.Nullable;

final class FlatMapped<T, R> extends Value<R> {
    private final Value<T> source;
    private final Transformer<? super T, ? extends Provider<? extends R>> function;

    FlatMapped(Value<T> source, Transformer<? super T, ? extends Provider<? extends R>> function) {
        this.source = source;
        this.function = function;
    }

    private @Nullable Value<R> inner() {
        T value = source.getOrNull();
        Provider<? extends R> picked = value == null ? null : CodeFailure.apply(function, value);
        return picked == null ? null : Value.of(picked);
    }

    /**
     * Whether the function can run before the source's tasks have. It can for a task, where it only selects a property;
     * for a task's output it might read the file.
     */
    private boolean canPickNow() {
        return !source.awaitsTask() && (!source.hasPendingProducer() || source.getOrNull() instanceof Task);
    }

    @Override
    public @Nullable R getOrNull() {
        Value<R> inner = inner();
        return inner == null ? null : inner.getOrNull();
    }

    @Override
    Origin setAt() {
        Value<R> inner = inner();
        return inner == null ? Origin.UNKNOWN : inner.setAt();
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        source.visitProducers(visitor);
        Value<R> inner = canPickNow() ? inner() : null;
        if (inner != null) {
            inner.visitProducers(visitor);
        }
    }

    @Override
    public boolean awaitsTask() {
        if (!canPickNow()) {
            return true;
        }
        Value<R> inner = inner();
        return inner != null && inner.awaitsTask();
    }

    @Override
    public Absence whyAbsent() {
        if (!source.isPresent()) {
            return source.whyAbsent();
        }
        Value<R> inner = inner();
        return inner == null
                ? new Absence("flatMap(...), whose function returned null", "Give it a fallback with orElse(...).")
                : inner.whyAbsent();
    }

    @Override
    public List<Object> definition() {
        return List.of(source, function);
    }
}
