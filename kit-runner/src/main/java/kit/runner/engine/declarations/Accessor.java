package kit.runner.engine.declarations;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Locale;
import kit.api.Option;
import kit.api.PathProvider;
import kit.api.TaskSource;
import kit.api.internal.CodeFailure;
import org.jspecify.annotations.Nullable;

/** An annotated field, or method without parameters. */
public record Accessor(
        String name,
        MemberAnnotation marking,
        AccessibleObject member,
        Type type,
        @Nullable Option option) {
    public @Nullable Object read(Object bean) {
        try {
            return member instanceof Field field ? field.get(bean) : ((Method) member).invoke(bean);
        } catch (ReflectiveOperationException e) {
            throw CodeFailure.unchecked(e);
        }
    }

    public boolean isField() {
        return member instanceof Field;
    }

    public Class<?> rawType() {
        return member instanceof Field field ? field.getType() : ((Method) member).getReturnType();
    }

    /** Whether reading it computes nothing: it is a field, or a getter that returns a lazy value. */
    boolean isCheap() {
        return isField() || TaskSource.class.isAssignableFrom(rawType());
    }

    /** The type of the value, or of each element: {@code String} for a {@code ListProperty<String>}. */
    public Class<?> valueType() {
        if (PathProvider.class.isAssignableFrom(rawType())) {
            return Path.class;
        }
        if (type instanceof ParameterizedType generic) {
            Type argument = generic.getActualTypeArguments()[0];
            return (argument instanceof ParameterizedType nested ? nested.getRawType() : argument)
                            instanceof Class<?> known
                    ? known
                    : Object.class;
        }
        return rawType();
    }

    /** The option's name on the command line, without its dashes. */
    public String optionName() {
        String given = requireNonNull(option).value();
        return given.isEmpty() ? name.replaceAll("([a-z0-9])([A-Z])", "$1-$2").toLowerCase(Locale.ROOT) : given;
    }
}
