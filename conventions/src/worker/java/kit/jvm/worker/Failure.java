package kit.jvm.worker;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Describes an exception without trusting it: any of its methods may throw or return null, and its causes may not end. */
final class Failure {
    private static final int MOST_CAUSES = 100;
    private static final int MOST_SUPPRESSED = 5;
    private static final int MOST_FRAMES = 6;
    private static final int FIRST_LINES = 15;
    private static final int CAUSE_LINES = 5;
    private static final int LINE_LENGTH = 1000;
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

    /**
     * The innermost line in the test's own class, or else in any of the other classes, with the directories of its package; empty if
     * there is none.
     */
    String line(String testClass, Set<String> otherClasses) {
        String other = "";
        for (Throwable cause : withSuppressed()) {
            for (StackTraceElement frame : frames(cause)) {
                String name = frame.getClassName();
                String line = name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/') + frame.getFileName() + ":"
                        + frame.getLineNumber();
                if (name.equals(testClass) || name.startsWith(testClass + "$")) {
                    return line;
                }
                other = other.isEmpty() && otherClasses.contains(name) ? line : other;
            }
        }
        return other;
    }

    private List<Throwable> withSuppressed() {
        List<Throwable> all = new ArrayList<>(chain);
        Arrays.stream(thrown.getSuppressed()).limit(MOST_SUPPRESSED).forEach(all::add);
        return all;
    }

    /**
     * What the console shows: the message and each cause, with the calls in the project's own classes that led to it. A line that the
     * heading has already is left out if it stands alone.
     */
    String account(Set<String> projectClasses, String headingLine) {
        StringBuilder text = new StringBuilder();
        Set<StackTraceElement> seen = new HashSet<>();
        List<Throwable> all = withSuppressed();
        for (int i = 0; i < all.size(); i++) {
            Throwable next = all.get(i);
            List<StackTraceElement> own = frames(next);
            own.removeIf(frame ->
                    !projectClasses.contains(frame.getClassName()) || frame.getLineNumber() <= 0 || !seen.add(frame));
            if (i == 0
                    && own.size() == 1
                    && ("/" + headingLine)
                            .endsWith("/" + own.get(0).getFileName() + ":"
                                    + own.get(0).getLineNumber())) {
                own.clear();
            }
            String message = next instanceof AssertionError && i == 0
                    ? orElse(next::getMessage, headline(next))
                    : headline(next);
            if (i > 0 && own.isEmpty() && text.indexOf(message.trim()) >= 0) {
                continue;
            }
            text.append(i == 0 ? "" : i < chain.size() ? "\ncaused by " : "\nalso ")
                    .append(firstLines(message, i == 0 ? FIRST_LINES : CAUSE_LINES));
            own.stream()
                    .limit(MOST_FRAMES)
                    .forEach(frame -> text.append("\n  at " + frame.getClassName() + "." + frame.getMethodName() + "("
                            + frame.getFileName() + ":" + frame.getLineNumber() + ")"));
            if (own.size() > MOST_FRAMES) {
                text.append("\n  ... and " + (own.size() - MOST_FRAMES) + " more calls in the report");
            }
        }
        return shortened(text.toString(), 4 * LONGEST_MESSAGE);
    }

    private static String firstLines(String message, int most) {
        String[] lines = shortened(message, LONGEST_MESSAGE).trim().split("\\R", -1);
        return Arrays.stream(lines)
                        .limit(most)
                        .map(line -> line.length() > LINE_LENGTH ? line.substring(0, LINE_LENGTH) + "..." : line)
                        .collect(Collectors.joining("\n"))
                + (lines.length > most ? "\n... and " + (lines.length - most) + " more lines in the report" : "");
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
