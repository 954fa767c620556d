package kit.runner.engine.inputs;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kit.api.Convention;
import kit.api.Internal;
import kit.api.Task;
import org.jspecify.annotations.Nullable;

/** Finds the fields that hold an object's state. Those marked {@code @Internal} are left out. */
final class Fields {
    private static final ClassValue<List<Field>> OF_INSTANCES = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return declared(type).stream()
                    .filter(field -> !field.isAnnotationPresent(Internal.class))
                    .toList();
        }
    };

    private Fields() {}

    /** The instance fields of the class and its superclasses, short of the JDK's and of kit's base classes. */
    static List<Field> ofInstances(Class<?> type) {
        return OF_INSTANCES.get(type);
    }

    /** As {@link #ofInstances}, but including the fields marked {@code @Internal}. */
    static List<Field> declared(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> c = type; isBelowBase(c); c = c.getSuperclass()) {
            for (Field field : c.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    fields.add(field);
                }
            }
        }
        return List.copyOf(fields);
    }

    private static boolean isBelowBase(@Nullable Class<?> type) {
        return type != null && type != Task.class && type != Convention.class && !Scalars.isJdk(type);
    }

    /** Whether the class is or extends one of the JDK's that has instance fields, which kit cannot read. */
    static boolean hasJdkState(Class<?> type) {
        for (Class<?> c = type; c != null; c = c.getSuperclass()) {
            if (Scalars.isJdk(c)
                    && Arrays.stream(c.getDeclaredFields()).anyMatch(f -> !Modifier.isStatic(f.getModifiers()))) {
                return true;
            }
        }
        return false;
    }

    /** The object is null for a static field. */
    static @Nullable Object read(Field field, @Nullable Object object) {
        try {
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(field + " was made accessible", e);
        }
    }
}
