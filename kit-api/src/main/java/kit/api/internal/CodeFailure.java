package kit.api.internal;

import java.util.concurrent.Callable;
import kit.api.Action;
import kit.api.Condition;
import kit.api.Transformer;
import org.jspecify.annotations.Nullable;

/** Carries a checked exception from the user's code through methods that declare none. Reports show only the cause. */
public final class CodeFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private CodeFailure(Exception cause) {
        super(cause);
    }

    public static RuntimeException unchecked(Exception failure) {
        return failure instanceof RuntimeException runtime ? runtime : new CodeFailure(failure);
    }

    public static <T> void run(Action<? super T> action, T target) {
        try {
            action.run(target);
        } catch (Exception e) {
            throw unchecked(e);
        }
    }

    public static <T> boolean test(Condition<? super T> condition, T value) {
        try {
            return condition.test(value);
        } catch (Exception e) {
            throw unchecked(e);
        }
    }

    public static <T, R> @Nullable R apply(Transformer<? super T, ? extends R> function, T value) {
        try {
            return function.apply(value);
        } catch (Exception e) {
            throw unchecked(e);
        }
    }

    public static <T> T call(Callable<T> code) {
        try {
            return code.call();
        } catch (Exception e) {
            throw unchecked(e);
        }
    }
}
