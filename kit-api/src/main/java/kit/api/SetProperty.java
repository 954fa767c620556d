package kit.api;

import java.util.Collection;
import java.util.Set;
import kit.api.internal.values.SetSetting;

/** A set property that keeps the order of addition. It behaves as {@link ListProperty} does. */
public interface SetProperty<T> extends Property<Set<T>> {
    /** A property that holds an empty set. */
    static <T> SetProperty<T> empty() {
        return new SetSetting<>();
    }

    /** Adds an element. */
    SetProperty<T> add(T element);

    /** Adds the provider's value. */
    SetProperty<T> add(Provider<? extends T> element);

    /** Adds the elements. */
    SetProperty<T> addAll(Collection<? extends T> elements);

    /** Adds the provider's elements. */
    SetProperty<T> addAll(Provider<? extends Collection<? extends T>> elements);

    @Override
    SetProperty<T> defaultTo(Set<T> value);

    @Override
    SetProperty<T> defaultTo(Provider<? extends Set<T>> provider);
}
