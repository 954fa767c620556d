package kit.api.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import kit.api.BuildException;
import org.jspecify.annotations.Nullable;

/** Extracts messages and lines from failures. It tolerates a user's exception whose own methods throw. */
public final class Failures {
    /** Ends a chain whose {@code getCause} makes a new exception each time. */
    private static final int LONGEST_CHAIN = 100;

    private Failures() {}

    /** The failure without wrappers such as {@code InvocationTargetException}. */
    public static Throwable unwrapped(Throwable thrown) {
        Throwable failure = thrown;
        for (Throwable next : chain(thrown)) {
            failure = next;
            if (!(next instanceof CodeFailure
                    || next instanceof InvocationTargetException
                    || next instanceof UncheckedIOException
                    || next instanceof ExceptionInInitializerError)) {
                break;
            }
        }
        return failure;
    }

    /** The line of the user's code that the failure or its causes point to, if any. */
    public static Origin originOf(Throwable thrown) {
        Throwable failure = unwrapped(thrown);
        Origin origin = failure instanceof Problem problem ? problem.origin() : Origin.UNKNOWN;
        return chain(failure).stream()
                .map(Origin::of)
                .reduce(origin, Origin::or)
                .or(Origin.of(thrown));
    }

    /** The message, with the exception's type and causes unless it is a {@link BuildException}. */
    public static String messageOf(Throwable thrown) {
        Throwable failure = unwrapped(thrown);
        if (failure instanceof BuildException) {
            return text(failure, failure::getMessage);
        }
        StringBuilder text = new StringBuilder(text(failure, failure::toString));
        for (Throwable cause : chain(failure)) {
            String line = text(cause, cause::toString);
            if (text.indexOf(line) < 0) {
                text.append("\ncaused by ").append(line);
            }
        }
        if (failure instanceof OutOfMemoryError) {
            text.append("\nGive the build more memory in kit.properties, as in kit.jvmArgs=-Xmx4g.");
        } else if (failure instanceof IllegalAccessError && text.indexOf(Origin.SOURCE_LOADER) >= 0) {
            text.append("\nMake it public. Each Build.java has a class loader of its own, and so is in another package"
                    + " than build-logic/ at run time.");
        }
        return text.toString();
    }

    /** The stack trace as the JVM prints it. */
    public static String stackTraceOf(Throwable failure) {
        return text(failure, () -> {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            return trace.toString().stripTrailing();
        });
    }

    static List<StackTraceElement> framesOf(Throwable failure) {
        try {
            return List.of(failure.getStackTrace());
        } catch (RuntimeException | Error e) {
            return List.of();
        }
    }

    private static String text(Throwable failure, Supplier<@Nullable String> source) {
        try {
            return String.valueOf(source.get());
        } catch (RuntimeException | Error e) {
            return failure.getClass().getName() + " (reading its message threw "
                    + e.getClass().getName() + ")";
        }
    }

    private static List<Throwable> chain(Throwable first) {
        List<Throwable> chain = new ArrayList<>();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Throwable next = first;
        while (next != null && seen.add(next) && chain.size() < LONGEST_CHAIN) {
            chain.add(next);
            try {
                next = next.getCause();
            } catch (RuntimeException | Error e) {
                next = null;
            }
        }
        return chain;
    }
}
