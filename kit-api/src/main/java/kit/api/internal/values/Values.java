package kit.api.internal.values;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import kit.api.PathProvider;
import kit.api.internal.CodeFailure;
import kit.api.internal.Loops;
import kit.api.internal.Origin;
import org.jspecify.annotations.Nullable;

/** Factories for providers that derive from no other provider. */
public final class Values {
    private Values() {}

    public static <T> Value<T> fixed(T value) {
        return new Fixed<>(requireNonNull(value, "a provider or property cannot hold null"));
    }

    public static <T> Value<T> computed(Callable<? extends @Nullable T> code) {
        return computed(
                code,
                new Value.Absence(
                        "Provider.lazy(...), whose code returned null", "Give it a fallback with orElse(...)."));
    }

    public static <T> Value<T> computed(Callable<? extends @Nullable T> code, Value.Absence absence) {
        return new Value<>() {
            @Override
            public @Nullable T getOrNull() {
                return Loops.<@Nullable T>within(this, Origin.UNKNOWN, () -> CodeFailure.call(code));
            }

            @Override
            public Absence whyAbsent() {
                return absence;
            }
        };
    }

    /** A provider of a constant path. */
    public static PathProvider fixedPath(Path path) {
        return new DerivedPath(fixed(path));
    }

    static final class Fixed<T> extends Value<T> {
        private final T value;

        Fixed(T value) {
            this.value = value;
        }

        @Override
        public T getOrNull() {
            return value;
        }

        @Override
        public Absence whyAbsent() {
            throw new IllegalStateException("a fixed value is never absent");
        }
    }
}
