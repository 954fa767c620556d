package kit.api.internal.values;

import java.util.List;
import java.util.function.Consumer;
import kit.api.internal.Producer;
import kit.api.internal.Wired;
import org.jspecify.annotations.Nullable;

final class OrElse<T> extends Value<T> {
    private final Value<T> first;
    private final Value<T> fallback;

    OrElse(Value<T> first, Value<T> fallback) {
        this.first = first;
        this.fallback = fallback;
    }

    @Override
    public @Nullable T getOrNull() {
        T value = first.getOrNull();
        return value == null ? fallback.getOrNull() : value;
    }

    private boolean mayFallBack() {
        return first.awaitsTask() || !first.isPresent();
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        first.visitProducers(visitor);
        List<Producer> others = Wired.producersOf(fallback);
        if (!others.isEmpty() && mayFallBack()) {
            others.forEach(visitor);
        }
    }

    @Override
    public boolean awaitsTask() {
        return first.awaitsTask() || (fallback.awaitsTask() && mayFallBack());
    }

    @Override
    public Absence whyAbsent() {
        return fallback.whyAbsent();
    }

    @Override
    public List<Object> definition() {
        return List.of(first, fallback);
    }
}
