package kit.runner.snapshot;

import java.io.File;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Date;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import kit.api.Convention;
import kit.api.Internal;
import kit.api.Task;
import kit.api.internal.CodeFailure;
import kit.api.internal.Opaque;
import kit.api.internal.Origin;
import kit.api.internal.values.Value;
import kit.compiler.BuildClassLoader;
import org.jspecify.annotations.Nullable;

/**
 * Hashes one input value, or one task's code. Code is its class loader's hash, the lambda or class that it is, and the
 * plain values that it can reach: captured variables, fields, and its class's static fields.
 */
public final class ValueHasher {
    private static final int DEEPEST = 60;
    private static final List<Class<?>> TEXTUAL = List.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            BigInteger.class,
            File.class,
            URI.class,
            URL.class,
            UUID.class,
            Locale.class);

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            for (Class<?> c = type; c != null && c != Task.class && c != Convention.class; c = c.getSuperclass()) {
                Arrays.stream(c.getDeclaredFields())
                        .filter(f -> !f.isAnnotationPresent(Internal.class) && f.trySetAccessible())
                        .forEach(fields::add);
            }
            return fields;
        }
    };

    private final String root;
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>(4));
    private final Set<Class<?>> classesSeen = new HashSet<>(4);
    private boolean mentionsRoot;

    public ValueHasher(Places places) {
        root = places.root().toString();
    }

    /** A value that kit cannot compare. The message is its type. */
    public static final class Unsupported extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unsupported(Class<?> type) {
            super(type.getName());
        }
    }

    /** Whether the checkout's location was left out of something hashed. */
    public boolean mentionsRoot() {
        return mentionsRoot;
    }

    public Hash ofValue(@Nullable Object value) {
        return hash(value, false);
    }

    public Hash ofCode(@Nullable Object code) {
        return hash(code, true);
    }

    private Hash hash(@Nullable Object value, boolean lenient) {
        Hasher hasher = new Hasher();
        add(hasher, value, lenient);
        return hasher.finish();
    }

    private void add(Hasher out, @Nullable Object value, boolean lenient) {
        if (value == null) {
            out.add("null");
        } else if (value instanceof Path
                || value instanceof Charset
                || TEXTUAL.contains(value.getClass())
                || value.getClass().getPackageName().equals("java.time")) {
            out.add(
                            value instanceof Path
                                    ? "path"
                                    : value instanceof Charset
                                            ? "charset"
                                            : value.getClass().getName())
                    .add(withoutRoot(value.toString()));
        } else if (value instanceof Enum<?> constant) {
            addClass(out.add(constant.name()), constant.getDeclaringClass());
        } else if (value instanceof Class<?> type) {
            addClass(out, type);
        } else if (value instanceof Pattern pattern) {
            out.add(pattern.pattern()).add(pattern.flags());
        } else if (value instanceof Date date) {
            out.add(Long.toString(date.toInstant().toEpochMilli()));
        } else if (open.size() < DEEPEST && open.add(value)) {
            try {
                addComposite(out, value, lenient);
            } finally {
                open.remove(value);
            }
        } else if (!lenient) {
            throw new Unsupported(value.getClass());
        }
    }

    private String withoutRoot(String text) {
        if (root.length() < 2 || !text.contains(root)) {
            return text;
        }
        mentionsRoot = true;
        return text.replace(root, "\0");
    }

    private void addComposite(Hasher out, Object value, boolean lenient) {
        Class<?> type = value.getClass();
        if (value instanceof Code code) {
            addFields(out, code.object(), true);
        } else if (value instanceof Optional<?> optional) {
            add(out.add("optional"), optional.orElse(null), lenient);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            addElements(out, Arrays.asList(entry.getKey(), entry.getValue()), lenient);
        } else if (value instanceof Map<?, ?> map) {
            addElements(out.add("map"), map.entrySet(), lenient);
        } else if (value instanceof Collection<?> elements) {
            addElements(out, elements, lenient);
        } else if (type.isArray()) {
            addElements(
                    out,
                    IntStream.range(0, Array.getLength(value))
                            .mapToObj(i -> Array.get(value, i))
                            .toList(),
                    lenient);
        } else if (value instanceof Value<?> provider && !(value instanceof Opaque)) {
            add(out, lenient ? valueIfKnown(provider) : provider.getOrNull(), lenient);
        } else if (value instanceof Task task && lenient) {
            out.add(task.path());
        } else if (type.isHidden()) {
            addLambda(out, value);
        } else if (!(value instanceof Task)
                && !type.getModule().isNamed()
                && (type.isRecord() || value instanceof Convention || Origin.isUsers(type.getName()))) {
            addClass(out, type);
            addFields(out, value, lenient);
        } else if (!lenient) {
            throw new Unsupported(type);
        }
    }

    private static @Nullable Object valueIfKnown(Value<?> provider) {
        try {
            return provider.hasPendingProducer() ? null : provider.getOrNull();
        } catch (RuntimeException e) {
            return null;
        }
    }

    /** A set's order may differ from one JVM to the next. */
    private void addElements(Hasher out, Collection<?> elements, boolean lenient) {
        Object[] copy = copyOf(elements, lenient);
        out.add(copy.length);
        if (elements instanceof Set<?>) {
            Set<Class<?>> before = Set.copyOf(classesSeen);
            Arrays.stream(copy)
                    .map(element -> {
                        classesSeen.retainAll(before);
                        return hash(element, lenient);
                    })
                    .sorted()
                    .forEach(out::add);
            classesSeen.retainAll(before);
        } else {
            for (Object element : copy) {
                add(out, element, lenient);
            }
        }
    }

    private static Object[] copyOf(Collection<?> elements, boolean lenient) {
        try {
            return elements.toArray();
        } catch (ConcurrentModificationException | ArrayIndexOutOfBoundsException e) {
            if (!lenient) {
                throw e;
            }
            return new Object[] {System.nanoTime()}; // Another task is changing it, so it has no one value.
        }
    }

    private void addLambda(Hasher out, Object lambda) {
        addClass(out, lambda.getClass().getNestHost());
        if (lambda instanceof Serializable) {
            try {
                Method describe = lambda.getClass().getDeclaredMethod("writeReplace");
                if (describe.trySetAccessible() && describe.invoke(lambda) instanceof SerializedLambda code) {
                    out.add(code.getImplClass()).add(code.getImplMethodName()).add(code.getImplMethodSignature());
                }
            } catch (ReflectiveOperationException e) {
                // A hidden class that is no lambda.
            }
        }
        addFields(out, lambda, true);
    }

    private void addClass(Hasher out, Class<?> type) {
        out.add(type.getName());
        if (type.getClassLoader() instanceof BuildClassLoader loader && classesSeen.add(type)) {
            out.add(loader.codeHash());
            // A jar's static state is its own business, and may be vast.
            if (loader.ownClasses().contains(type.getName())) {
                for (Field field : FIELDS.get(type)) {
                    if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && !type.isEnum()) {
                        add(out, CodeFailure.call(() -> field.get(null)), true);
                    }
                }
                addClass(out, type.getNestHost());
            }
        }
    }

    private void addFields(Hasher out, Object object, boolean lenient) {
        for (Field field : FIELDS.get(object.getClass())) {
            if (!Modifier.isStatic(field.getModifiers())) {
                add(out, CodeFailure.call(() -> field.get(object)), lenient);
            }
        }
    }
}
