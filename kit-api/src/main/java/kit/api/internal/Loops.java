package kit.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Detects a value that is requested during its own evaluation, and reports the cycle. */
public final class Loops {
    private static final ThreadLocal<List<Object>> OPEN = ThreadLocal.withInitial(ArrayList::new);

    private Loops() {}

    /** Runs the work that evaluates the value. Values are compared by identity and shown by {@code toString}. */
    @SuppressWarnings("ReferenceEquality")
    public static <T extends @Nullable Object> T within(Object value, Origin origin, Supplier<T> work) {
        List<Object> open = OPEN.get();
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i) == value) {
                throw loop(open.subList(i, open.size()), origin);
            }
        }
        open.add(value);
        try {
            return work.get();
        } finally {
            open.remove(open.size() - 1);
        }
    }

    public static void visit(Object value, Origin origin, Runnable work) {
        within(value, origin, () -> {
            work.run();
            return true;
        });
    }

    private static Problem loop(List<Object> values, Origin origin) {
        StringBuilder text = new StringBuilder("a value depends on itself");
        values.forEach(value -> text.append('\n').append(value).append(" needs"));
        text.append('\n').append(values.get(0)).append("\nDerive it from another value; to extend a list, use add.");
        return new Problem(origin, text.toString());
    }
}
