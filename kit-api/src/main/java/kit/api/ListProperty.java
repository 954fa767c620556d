package kit.api;

import java.util.Collection;
import java.util.List;
import kit.api.internal.values.ListSetting;

/**
 * A list property that scripts and conventions can each add to. Adding keeps the default's elements; {@code set}
 * replaces everything, and warns if that drops what another line added. The list is absent if an added provider is.
 *
 * <pre>{@code
 * t.args.add("--version").add(project.version());
 * }</pre>
 */
public interface ListProperty<T> extends Property<List<T>> {
    /** A property that holds an empty list. */
    static <T> ListProperty<T> empty() {
        return new ListSetting<>();
    }

    /** Appends an element. */
    ListProperty<T> add(T element);

    /** Appends the provider's value. */
    ListProperty<T> add(Provider<? extends T> element);

    /** Appends the elements. */
    ListProperty<T> addAll(Collection<? extends T> elements);

    /** Appends the provider's elements. */
    ListProperty<T> addAll(Provider<? extends Collection<? extends T>> elements);

    @Override
    ListProperty<T> defaultTo(List<T> value);

    @Override
    ListProperty<T> defaultTo(Provider<? extends List<T>> provider);
}
