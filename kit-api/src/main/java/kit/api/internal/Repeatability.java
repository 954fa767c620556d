package kit.api.internal;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where code says that it is about to do something whose result the observed files do not decide, or that has an effect.
 * Only a thread that prepares the next build listens. On every other thread these calls do nothing.
 */
public final class Repeatability {
    /** Hears what one thread's code does. */
    public interface Listener {
        /** Throws, so that the thing is not done. */
        void broken(String what);

        /** The code relies on the file's content, without opening it. */
        void reliesOn(Path file);

        /** The code's result holds only until this time. */
        void holdsUntil(long epochMillis);

        /** Throws if the work is no longer wanted. */
        void checkpoint();
    }

    private static final ThreadLocal<@Nullable Listener> LISTENER = new ThreadLocal<>();

    private Repeatability() {}

    public static <T> T during(Listener listener, Supplier<T> work) {
        LISTENER.set(listener);
        try {
            return work.get();
        } finally {
            LISTENER.remove();
        }
    }

    public static boolean isRequired() {
        return LISTENER.get() != null;
    }

    /** {@code what} completes "the build ...", as in "starts a program". */
    public static void broken(String what) {
        tell(listener -> listener.broken(what));
    }

    /** See {@link Listener#reliesOn}. */
    public static void reliesOn(Path file) {
        tell(listener -> listener.reliesOn(file));
    }

    /** See {@link Listener#holdsUntil}. */
    public static void holdsUntil(long epochMillis) {
        tell(listener -> listener.holdsUntil(epochMillis));
    }

    /** Marks a place where the work can end without harm to what outlives a build. */
    public static void checkpoint() {
        tell(Listener::checkpoint);
    }

    private static void tell(Consumer<Listener> news) {
        Listener listener = LISTENER.get();
        if (listener != null) {
            news.accept(listener);
        }
    }
}
