package kit.jvm.worker;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Describes an exception without trusting it: any of its methods may throw or return null, and its causes may not end. */
final class Failure {
    private static final int MOST_CAUSES = 100;
    private static final int LONGEST_MESSAGE = 1 << 13;
    private static final int LONGEST_TRACE = 1 << 22;

    private final Throwable thrown;
    private final List<Throwable> chain = new ArrayList<>();

    Failure(Throwable thrown) {
        this.thrown = thrown;
        Throwable next = thrown;
        while (next != null && chain.size() < MOST_CAUSES && !isInChain(next)) {
            chain.add(next);
            next = orElse(next::getCause, null);
        }
    }

    private boolean isInChain(Throwable candidate) {
        return chain.stream().anyMatch(known -> known == candidate);
    }

    String type() {
        return thrown.getClass().getName();
    }

    boolean isCausedBy(Class<? extends Throwable> type) {
        return chain.stream().anyMatch(type::isInstance);
    }

    /** The exception's own message, or else its type. */
    String reason() {
        return shortened(orElse(thrown::getMessage, type()), LONGEST_MESSAGE);
    }

    /** An assertion's message, or any other exception's type and message; then the causes that it does not repeat. */
    String message() {
        StringBuilder text = new StringBuilder(
                thrown instanceof AssertionError ? orElse(thrown::getMessage, headline(thrown)) : headline(thrown));
        for (Throwable cause : chain.subList(1, chain.size())) {
            if (text.indexOf(headline(cause)) < 0) {
                text.append("\ncaused by ").append(headline(cause));
            }
        }
        return shortened(text.toString(), LONGEST_MESSAGE);
    }

    /** The innermost line in the test's own class, or else in any of the other classes; empty if there is none. */
    String line(String testClass, Set<String> otherClasses) {
        String other = "";
        for (Throwable cause : chain) {
            for (StackTraceElement frame : frames(cause)) {
                String line = frame.getFileName() + ":" + frame.getLineNumber();
                if (frame.getClassName().equals(testClass)
                        || frame.getClassName().startsWith(testClass + "$")) {
                    return line;
                }
                other = other.isEmpty() && otherClasses.contains(frame.getClassName()) ? line : other;
            }
        }
        return other;
    }

    String trace() {
        String trace = chain.size() < MOST_CAUSES ? orElse(this::ownTrace, "") : "";
        return shortened(trace.isEmpty() ? rebuiltTrace() : trace, LONGEST_TRACE);
    }

    private String ownTrace() {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    private String rebuiltTrace() {
        StringBuilder trace = new StringBuilder();
        for (Throwable cause : chain) {
            trace.append(cause == thrown ? "" : "Caused by: ")
                    .append(headline(cause))
                    .append('\n');
            frames(cause).forEach(frame -> trace.append("\tat ").append(frame).append('\n'));
        }
        return trace.toString();
    }

    private static String headline(Throwable failure) {
        return orElse(failure::toString, failure.getClass().getName() + " (its message cannot be read)");
    }

    private static List<StackTraceElement> frames(Throwable failure) {
        List<StackTraceElement> frames =
                new ArrayList<>(Arrays.asList(orElse(failure::getStackTrace, new StackTraceElement[0])));
        frames.removeIf(Objects::isNull);
        return frames;
    }

    private static String shortened(String text, int limit) {
        return text.length() <= limit
                ? text
                : text.substring(0, limit / 2) + "\n[" + (text.length() - limit) + " characters left out]\n"
                        + text.substring(text.length() - limit / 2);
    }

    private static <T> T orElse(Supplier<T> untrusted, T fallback) {
        try {
            T value = untrusted.get();
            return value == null ? fallback : value;
        } catch (Throwable e) {
            return fallback;
        }
    }
}
