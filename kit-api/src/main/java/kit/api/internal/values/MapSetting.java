package kit.api.internal.values;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.MapProperty;
import kit.api.Provider;
import org.jspecify.annotations.Nullable;

/** A property of a map. */
public final class MapSetting<K, V> extends GrowingSetting<Map<K, V>, Map<? extends K, ? extends V>>
        implements MapProperty<K, V> {
    @Override
    Map<K, V> join(@Nullable Map<K, V> start, List<Map<? extends K, ? extends V>> pieces) {
        Map<K, V> all = StableOrder.putAll(new LinkedHashMap<>(), start == null ? Map.of() : start);
        pieces.forEach(piece -> StableOrder.putAll(all, piece));
        return Collections.unmodifiableMap(all);
    }

    @Override
    public MapProperty<K, V> put(K key, V value) {
        return putAll(Map.of(key, value));
    }

    @Override
    public MapProperty<K, V> put(K key, Provider<? extends V> value) {
        return putAll(GrowingSetting.<V, Map<K, V>>wrapped(value, v -> Map.of(key, v)));
    }

    @Override
    public MapProperty<K, V> putAll(Map<? extends K, ? extends V> entries) {
        return putAll(Values.fixed(StableOrder.putAll(new LinkedHashMap<K, V>(), entries)));
    }

    @Override
    public MapProperty<K, V> putAll(Provider<? extends Map<? extends K, ? extends V>> entries) {
        append("put", entries);
        return this;
    }

    @Override
    public MapProperty<K, V> defaultTo(Map<K, V> value) {
        return defaultTo(Values.fixed(detached(value)));
    }

    @Override
    public MapProperty<K, V> defaultTo(Provider<? extends Map<K, V>> provider) {
        super.defaultTo(provider);
        return this;
    }
}
