package kit.api.internal.values;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import kit.api.Provider;
import kit.api.internal.Origin;
import org.jspecify.annotations.Nullable;

/** A property of a collection or map {@code C}, whose additions of type {@code A} follow its value or its default. */
abstract class GrowingSetting<C, A> extends Setting<C> {
    private record Addition<A>(Value<A> value, Origin origin) {}

    private final List<Addition<A>> additions = new ArrayList<>(0);

    /** An unmodifiable collection of the start value followed by the additions. */
    abstract C join(@Nullable C start, List<A> pieces);

    final void append(String method, Provider<? extends A> piece) {
        Value<A> value = Value.of(piece);
        additions.add(new Addition<>(value, change(method)));
    }

    /** Wraps the provider's value as a one-element addition. */
    static <E, P> Provider<P> wrapped(Provider<? extends E> element, Function<E, P> wrap) {
        return new Zipped<E, Boolean, P>(
                Value.of(element), Values.fixed(true), (value, unused) -> wrap.apply(value), false);
    }

    @Override
    final boolean isGrowing() {
        return !additions.isEmpty();
    }

    @Override
    final C detached(C value) {
        return join(value, List.of());
    }

    @Override
    final @Nullable C complete(@Nullable Value<C> base) {
        C start = super.complete(base);
        if (base != null && start == null) {
            return null;
        }
        List<A> pieces = new ArrayList<>(additions.size());
        for (Addition<A> addition : additions) {
            A piece = addition.value().getOrNull();
            if (piece == null) {
                return null;
            }
            pieces.add(piece);
        }
        return join(start, pieces);
    }

    @Override
    final List<Value<?>> parts() {
        List<Value<?>> parts = new ArrayList<>(super.parts());
        additions.forEach(addition -> parts.add(addition.value()));
        return parts;
    }

    @Override
    public final Origin absentAt() {
        return additions.stream()
                .filter(addition -> !addition.value().isPresent())
                .map(Addition::origin)
                .findFirst()
                .orElse(Origin.UNKNOWN)
                .or(super.absentAt());
    }

    @Override
    final void replaced(Origin origin) {
        Set<String> lost = new LinkedHashSet<>();
        additions.stream().map(Addition::origin).filter(Origin::isKnown).forEach(added -> lost.add(added.toString()));
        additions.clear();
        if (!lost.isEmpty() && origin.line() > 0) {
            lost.remove(origin.toString());
            if (!lost.isEmpty()) {
                history()
                        .owner()
                        .warn(
                                origin,
                                "set(...) drops what " + String.join(" and ", lost) + " added to " + label()
                                        + "\nTo keep both, add here too.");
            }
        }
    }
}
