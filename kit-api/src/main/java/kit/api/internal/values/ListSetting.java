package kit.api.internal.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import kit.api.ListProperty;
import kit.api.Provider;
import org.jspecify.annotations.Nullable;

/** A property of a list. */
public final class ListSetting<T> extends GrowingSetting<List<T>, Collection<? extends T>> implements ListProperty<T> {
    @Override
    List<T> join(@Nullable List<T> start, List<Collection<? extends T>> pieces) {
        List<T> all = start == null ? new ArrayList<>() : new ArrayList<>(start);
        pieces.forEach(piece -> all.addAll(piece instanceof List<?> ? piece : StableOrder.of(piece)));
        return List.copyOf(all);
    }

    @Override
    public ListProperty<T> add(T element) {
        return addAll(List.of(element));
    }

    @Override
    public ListProperty<T> add(Provider<? extends T> element) {
        return addAll(GrowingSetting.<T, List<T>>wrapped(element, List::of));
    }

    @Override
    public ListProperty<T> addAll(Collection<? extends T> elements) {
        return addAll(Values.fixed(List.<T>copyOf(StableOrder.<T>of(elements))));
    }

    @Override
    public ListProperty<T> addAll(Provider<? extends Collection<? extends T>> elements) {
        append("add", elements);
        return this;
    }

    @Override
    public ListProperty<T> defaultTo(List<T> value) {
        return defaultTo(Values.fixed(detached(value)));
    }

    @Override
    public ListProperty<T> defaultTo(Provider<? extends List<T>> provider) {
        super.defaultTo(provider);
        return this;
    }
}
