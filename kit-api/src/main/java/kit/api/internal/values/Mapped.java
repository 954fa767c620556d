package kit.api.internal.values;

import java.util.List;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.api.Transformer;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Producer;
import org.jspecify.annotations.Nullable;

final class Mapped<T, R> extends Value<R> {
    private final Value<T> source;
    private final Transformer<? super T, ? extends R> function;
    private final String method;

    Mapped(Value<T> source, Transformer<? super T, ? extends R> function, String method) {
        this.source = source;
        this.function = function;
        this.method = method;
    }

    @Override
    public @Nullable R getOrNull() {
        T value = source.getOrNull();
        try {
            return value == null ? null : CodeFailure.apply(function, value);
        } catch (BuildException e) {
            throw Problem.withValue(source.setAt(), e);
        }
    }

    @Override
    Origin setAt() {
        return source.setAt();
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        source.visitProducers(visitor);
    }

    @Override
    public boolean awaitsTask() {
        return source.hasPendingProducer();
    }

    @Override
    public Absence whyAbsent() {
        return source.isPresent()
                ? new Absence(method + "(...), which gave no value", "Give it a fallback with orElse(...).")
                : source.whyAbsent();
    }

    @Override
    public List<Object> definition() {
        return List.of(source, function);
    }
}
