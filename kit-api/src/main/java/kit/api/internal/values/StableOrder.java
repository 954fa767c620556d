package kit.api.internal.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * Gives collections the same order in every JVM. {@code Set.of} and {@code Map.of} iterate differently from one JVM to
 * the next, and a property that copied that order would pass it on to outputs.
 */
public final class StableOrder {
    private StableOrder() {}

    /** Whether the collection promises an order of iteration. */
    public static boolean isOrdered(Collection<?> elements) {
        return elements instanceof List<?> || elements.spliterator().hasCharacteristics(Spliterator.ORDERED);
    }

    /** The elements in their own order if they have one, and otherwise sorted. */
    static <T> List<T> of(Collection<? extends T> elements) {
        List<T> copy = new ArrayList<>(elements);
        if (copy.size() > 1 && !isOrdered(elements)) {
            copy.sort(StableOrder::compare);
        }
        return copy;
    }

    /** Adds the entries in their own order if they have one, and otherwise sorted by key. */
    static <K, V> Map<K, V> putAll(Map<K, V> target, Map<? extends K, ? extends V> entries) {
        for (Map.Entry<? extends K, ? extends V> entry :
                StableOrder.<Map.Entry<? extends K, ? extends V>>of(entries.entrySet())) {
            target.put(entry.getKey(), entry.getValue());
        }
        return target;
    }

    private static int compare(@Nullable Object first, @Nullable Object second) {
        return sortKey(first).compareTo(sortKey(second));
    }

    /** Enums stay in the order of their declaration, as in an {@code EnumSet}. */
    @SuppressWarnings("EnumOrdinal")
    private static String sortKey(@Nullable Object value) {
        if (value instanceof Map.Entry<?, ?> entry) {
            return sortKey(entry.getKey());
        }
        return value instanceof Enum<?> constant ? String.valueOf((char) constant.ordinal()) : String.valueOf(value);
    }
}
