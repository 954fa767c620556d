package kit.runner.storage.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import kit.api.format.CountedLists;
import kit.api.format.RecordLog;
import kit.api.internal.CodeFailure;
import kit.runner.storage.snapshot.PortablePaths;
import org.jspecify.annotations.Nullable;

/**
 * Stores output values. Each value is a tag and its content; an enum or record also has its class's name. Bytes may
 * come from a shared cache, so nothing but enums and records is ever constructed from a name.
 */
public final class ValueCodec {
    private static final List<Class<?>> SCALARS = List.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class);
    private static final List<Function<String, Object>> PARSERS = List.of(
            text -> text,
            Boolean::valueOf,
            text -> text.charAt(0),
            Byte::valueOf,
            Short::valueOf,
            Integer::valueOf,
            Long::valueOf,
            Float::valueOf,
            Double::valueOf,
            BigInteger::new,
            BigDecimal::new);

    private static final int NULL = 20;
    private static final int ABSOLUTE_PATH = 21;
    private static final int RELATIVE_PATH = 22;
    private static final int ENUM = 23;
    private static final int RECORD = 24;
    private static final int LIST = 25;
    private static final int SET = 26;
    private static final int MAP = 27;

    private final PortablePaths places;
    private final ClassLoader loader;

    /** The loader must see the values' classes. */
    public ValueCodec(PortablePaths places, ClassLoader loader) {
        this.places = places;
        this.loader = loader;
    }

    /** Throws {@link NotSerializableException}, with the type's name, for a value of any other type. */
    public byte[] encode(@Nullable Object value) throws IOException {
        return RecordLog.encode(out -> write(out, value));
    }

    /** Throws {@link IOException} if the bytes are damaged, or no longer fit the classes that they name. */
    public @Nullable Object decode(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        try {
            Object value = read(in);
            if (in.available() > 0) {
                throw new IOException("there are more bytes after the value");
            }
            return value;
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    private void write(DataOutputStream out, @Nullable Object value) throws IOException {
        if (value == null) {
            out.writeByte(NULL);
        } else if (SCALARS.contains(value.getClass())) {
            start(out, SCALARS.indexOf(value.getClass()), value.toString());
        } else if (value instanceof Path path) {
            start(out, path.isAbsolute() ? ABSOLUTE_PATH : RELATIVE_PATH, places.name(path));
        } else if (value instanceof Enum<?> constant) {
            start(out, ENUM, constant.getDeclaringClass().getName());
            out.writeUTF(constant.name());
        } else if (value instanceof Record) {
            start(out, RECORD, value.getClass().getName());
            CountedLists.write(
                    out,
                    List.of(value.getClass().getRecordComponents()),
                    component -> write(out, componentOf(value, component)));
        } else if (value instanceof Collection<?> elements) {
            start(out, value instanceof Set<?> ? SET : LIST, "");
            CountedLists.write(out, elements, element -> write(out, element));
        } else if (value instanceof Map<?, ?> map) {
            start(out, MAP, "");
            CountedLists.write(out, map.entrySet(), entry -> {
                write(out, entry.getKey());
                write(out, entry.getValue());
            });
        } else {
            throw new NotSerializableException(value.getClass().getName());
        }
    }

    private static void start(DataOutputStream out, int tag, String text) throws IOException {
        // getBytes would store a question mark in its place, and the restored value would differ.
        if (!UTF_8.newEncoder().canEncode(text)) {
            throw new NotSerializableException("text with an unpaired surrogate");
        }
        out.writeByte(tag);
        CountedLists.writeText(out, text);
    }

    private static @Nullable Object componentOf(Object record, RecordComponent component) {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        return CodeFailure.call(() -> accessor.invoke(record));
    }

    private @Nullable Object read(DataInputStream in) throws IOException {
        int tag = in.readByte();
        if (tag == NULL) {
            return null;
        }
        String text = CountedLists.readText(in);
        return switch (tag) {
            case ABSOLUTE_PATH -> places.path(text);
            case RELATIVE_PATH -> Path.of(text);
            case ENUM -> constant(classNamed(text), in.readUTF());
            case RECORD -> record(classNamed(text), elements(in));
            case LIST -> Collections.unmodifiableList(elements(in));
            case SET -> Collections.unmodifiableSet(new LinkedHashSet<>(elements(in)));
            case MAP -> map(in);
            default -> PARSERS.get(tag).apply(text);
        };
    }

    private Class<?> classNamed(String name) {
        return CodeFailure.call(() -> Class.forName(name, false, loader));
    }

    private List<@Nullable Object> elements(DataInputStream in) throws IOException {
        List<@Nullable Object> elements = new ArrayList<>();
        CountedLists.readEach(in, () -> elements.add(read(in)));
        return elements;
    }

    private static Object constant(Class<?> type, String name) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Object record(Class<?> type, List<@Nullable Object> components) throws IOException {
        Class<?>[] parameters = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(parameters);
            constructor.setAccessible(true);
            return constructor.newInstance(components.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IOException(e);
        }
    }

    private Object map(DataInputStream in) throws IOException {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        CountedLists.readEach(in, () -> map.put(read(in), read(in)));
        return Collections.unmodifiableMap(map);
    }
}
