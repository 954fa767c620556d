package kit.runner.engine.console;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.api.internal.Failures;
import kit.api.internal.Origin;
import kit.api.internal.Problems;
import kit.compiler.CompileException;
import kit.compiler.text.SavedText;
import kit.runner.client.settings.UsageException;

/** Formats a failure for the user: their file and line, the cause, that line's source text, and the fix. */
public final class FailureText {
    private final Path root;
    private final boolean withStackTrace;

    public FailureText(Path root, boolean withStackTrace) {
        this.root = root;
        this.withStackTrace = withStackTrace;
    }

    /** {@code lead} is put before the cause. {@code fallback} is used if the failure names no line of the user's. */
    public String describe(Throwable thrown, String lead, Origin fallback) {
        Throwable failure = unwrapped(thrown);
        String text;
        if (failure instanceof CompileException || failure instanceof UsageException) {
            text = withoutPasswords(String.valueOf(failure.getMessage()));
        } else if (failure instanceof Problems several) {
            text = several.all().stream()
                    .map(one -> located(one.origin().or(fallback), messageOf(one)))
                    .collect(Collectors.joining("\n"));
        } else {
            text = located(originOf(thrown).or(fallback), lead + messageOf(failure));
        }
        return withStackTrace ? text + "\n" + withoutPasswords(Failures.stackTraceOf(failure)) : text;
    }

    /** The message's first line after the origin, then the source line, then the rest of the message. */
    public String located(Origin origin, String message) {
        List<String> lines = withoutPasswords(withShortPaths(message)).lines().toList();
        StringBuilder text =
                new StringBuilder(origin.isKnown() ? origin + ": " : "").append(lines.isEmpty() ? "" : lines.get(0));
        sourceLine(origin)
                .ifPresent(line -> text.append(String.format(Locale.ROOT, "%n%6d | %s", origin.line(), line)));
        lines.stream().skip(1).forEach(line -> text.append("\n  ").append(line));
        return text.toString();
    }

    /** Masks the password in each address that has one. */
    public static String withoutPasswords(String text) {
        return text.replaceAll("(://[^/\\s:@]+:)[^/\\s]+@", "$1********@");
    }

    private String withShortPaths(String message) {
        return root.getParent() == null
                ? message
                : message.replaceAll("(?<![^\\s'\"(\\[])" + Pattern.quote(root + File.separator), "");
    }

    /** See {@link Failures#unwrapped}. */
    public static Throwable unwrapped(Throwable thrown) {
        return Failures.unwrapped(thrown);
    }

    /** See {@link Failures#originOf}. */
    public static Origin originOf(Throwable thrown) {
        return Failures.originOf(thrown);
    }

    /** See {@link Failures#messageOf}. */
    public static String messageOf(Throwable thrown) {
        return Failures.messageOf(thrown);
    }

    private Optional<String> sourceLine(Origin origin) {
        if (origin.line() <= 0) {
            return Optional.empty();
        }
        try {
            return SavedText.decode(Files.readAllBytes(root.resolve(origin.file())))
                    .text()
                    .lines()
                    .skip(origin.line() - 1L)
                    .findFirst()
                    .map(String::strip)
                    .map(FailureText::withoutPasswords);
        } catch (IOException | SavedText.NotUnicodeException | InvalidPathException e) {
            return Optional.empty(); // A convention jar has line numbers, but no source file to quote.
        }
    }
}
