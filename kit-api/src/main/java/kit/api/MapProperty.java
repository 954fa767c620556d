package kit.api;

import java.util.Map;
import kit.api.internal.values.MapSetting;

/**
 * A map property that scripts and conventions can each add to; the last value for a key wins. It behaves as
 * {@link ListProperty} does.
 */
public interface MapProperty<K, V> extends Property<Map<K, V>> {
    /** A property that holds an empty map. */
    static <K, V> MapProperty<K, V> empty() {
        return new MapSetting<>();
    }

    /** Adds an entry. */
    MapProperty<K, V> put(K key, V value);

    /** Adds an entry with the provider's value. */
    MapProperty<K, V> put(K key, Provider<? extends V> value);

    /** Adds the entries. */
    MapProperty<K, V> putAll(Map<? extends K, ? extends V> entries);

    /** Adds the provider's entries. */
    MapProperty<K, V> putAll(Provider<? extends Map<? extends K, ? extends V>> entries);

    @Override
    MapProperty<K, V> defaultTo(Map<K, V> value);

    @Override
    MapProperty<K, V> defaultTo(Provider<? extends Map<K, V>> provider);
}
