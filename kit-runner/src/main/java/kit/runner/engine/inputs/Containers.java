package kit.runner.engine.inputs;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import kit.api.internal.values.StableOrder;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/** Hashes arrays, collections, maps and optionals by their kind and elements. Order counts wherever the type promises one. */
final class Containers {
    /** How the caller hashes an element. */
    interface Elements {
        void add(Hasher out, @Nullable Object element);

        /** The hash of an element of an unordered collection, which must not depend on the elements before it. */
        default Hash alone(@Nullable Object element) {
            Hasher out = new Hasher();
            add(out, element);
            return out.finish();
        }
    }

    private Containers() {}

    static boolean isContainer(Object value) {
        return value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || value instanceof Optional<?>
                || value instanceof Map.Entry<?, ?>
                || value.getClass().isArray();
    }

    /** The value must be a container. */
    static void add(Hasher out, Object value, Elements elements) {
        if (value instanceof Optional<?> optional) {
            elements.add(out.add("optional"), optional.orElse(null));
        } else if (value instanceof Map.Entry<?, ?> entry) {
            elements.add(out.add("entry"), entry.getKey());
            elements.add(out, entry.getValue());
        } else if (value instanceof Map<?, ?> map) {
            addAll(out.add("map"), map.entrySet(), elements);
            if (map instanceof Properties properties) {
                addDefaults(out, properties);
            }
        } else if (value instanceof Collection<?> collection) {
            addAll(
                    out.add(value instanceof Set<?> ? "set" : value instanceof List<?> ? "list" : "collection"),
                    collection,
                    elements);
        } else if (value instanceof byte[] bytes) {
            out.add("bytes").add(Hasher.of(bytes));
        } else {
            int length = Array.getLength(value);
            out.add(value.getClass().getName()).add(length);
            for (int i = 0; i < length; i++) {
                elements.add(out, Array.get(value, i));
            }
        }
    }

    /** A {@code Properties} also answers from its defaults, which are not among its entries. */
    private static void addDefaults(Hasher out, Properties properties) {
        Set<String> names = new TreeSet<>(properties.stringPropertyNames());
        out.add(names.size());
        names.forEach(name -> out.add(name).add(String.valueOf(properties.getProperty(name))));
    }

    private static void addAll(Hasher out, Collection<?> collection, Elements elements) {
        @Nullable Object[] copy = collection.toArray();
        boolean ordered = copy.length < 2 || StableOrder.isOrdered(collection);
        out.add(copy.length).add(ordered ? 1 : 0);
        if (ordered) {
            for (Object element : copy) {
                elements.add(out, element);
            }
        } else {
            Arrays.stream(copy).map(elements::alone).sorted().forEach(out::add);
        }
    }
}
