package kit.api.internal.values;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import kit.api.Provider;
import kit.api.SetProperty;
import org.jspecify.annotations.Nullable;

/** A property of a set. */
public final class SetSetting<T> extends GrowingSetting<Set<T>, Collection<? extends T>> implements SetProperty<T> {
    @Override
    Set<T> join(@Nullable Set<T> start, List<Collection<? extends T>> pieces) {
        Set<T> all = start == null ? new LinkedHashSet<>() : new LinkedHashSet<>(StableOrder.of(start));
        pieces.forEach(piece -> all.addAll(StableOrder.of(piece)));
        return Collections.unmodifiableSet(all);
    }

    @Override
    public SetProperty<T> add(T element) {
        return add(Values.fixed(element));
    }

    @Override
    public SetProperty<T> add(Provider<? extends T> element) {
        return addAll(GrowingSetting.<T, Set<T>>wrapped(element, Set::of));
    }

    @Override
    public SetProperty<T> addAll(Collection<? extends T> elements) {
        return addAll(Values.fixed(StableOrder.<T>of(elements)));
    }

    @Override
    public SetProperty<T> addAll(Provider<? extends Collection<? extends T>> elements) {
        append("add", elements);
        return this;
    }

    @Override
    public SetProperty<T> defaultTo(Set<T> value) {
        return defaultTo(Values.fixed(detached(value)));
    }

    @Override
    public SetProperty<T> defaultTo(Provider<? extends Set<T>> provider) {
        super.defaultTo(provider);
        return this;
    }
}
