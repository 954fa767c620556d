package kit.api.internal.values;

import java.util.List;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.api.Combiner;
import kit.api.internal.CodeFailure;
import kit.api.internal.Problem;
import kit.api.internal.Producer;
import org.jspecify.annotations.Nullable;

final class Zipped<A, B, R> extends Value<R> {
    private final Value<A> first;
    private final Value<B> second;
    private final Combiner<? super A, ? super B, ? extends R> function;
    private final boolean mayReadFiles;

    Zipped(
            Value<A> first,
            Value<B> second,
            Combiner<? super A, ? super B, ? extends R> function,
            boolean mayReadFiles) {
        this.first = first;
        this.second = second;
        this.function = function;
        this.mayReadFiles = mayReadFiles;
    }

    @Override
    public @Nullable R getOrNull() {
        A a = first.getOrNull();
        B b = a == null ? null : second.getOrNull();
        if (a == null || b == null) {
            return null;
        }
        try {
            return function.apply(a, b);
        } catch (BuildException e) {
            throw Problem.withValue(second.setAt().or(first.setAt()), e);
        } catch (Exception e) {
            throw CodeFailure.unchecked(e);
        }
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        first.visitProducers(visitor);
        second.visitProducers(visitor);
    }

    @Override
    public boolean awaitsTask() {
        return mayReadFiles ? hasPendingProducer() : first.awaitsTask() || second.awaitsTask();
    }

    @Override
    public Absence whyAbsent() {
        if (!first.isPresent()) {
            return first.whyAbsent();
        }
        return second.isPresent()
                ? new Absence("zip(...), whose function returned null", "Give it a fallback with orElse(...).")
                : second.whyAbsent();
    }

    @Override
    public List<Object> definition() {
        return List.of(first, second, function);
    }
}
