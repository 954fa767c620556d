package kit.jvm.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.BuildException;
import kit.api.platform.CommandLines;

/** Reads and writes the {@code @file} format of the JDK's tools, in UTF-8. */
public final class ArgumentFile {
    private static final String QUOTED = "([\"'])((?:\\\\\\R|\\\\.|(?!\\1)[^\\r\\n])*+)\\1?";

    /** A quoted part, a plain part, or white space with the comments that follow it. */
    private static final Pattern PART = Pattern.compile(QUOTED + "|(\\s(?:\\s|#.*)*+)|([^\\s\"']+)");

    private static final Pattern ESCAPE = Pattern.compile("\\\\\\R\\s*|\\\\(.)");

    private ArgumentFile() {}

    static List<String> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BuildException("the argument file " + file + " does not exist");
        }
        List<String> arguments = new ArrayList<>();
        StringBuilder current = null;
        // The space lets a comment on the first line look like any other.
        for (Matcher part = PART.matcher(" " + Files.readString(file) + "\n"); part.find(); ) {
            if (part.group(3) == null) {
                current = current == null ? new StringBuilder() : current;
                current.append(part.group(4) == null ? unescaped(part.group(2)) : part.group(4));
            } else if (current != null) {
                arguments.add(current.toString());
                current = null;
            }
        }
        return arguments;
    }

    private static String unescaped(String quoted) {
        return ESCAPE.matcher(quoted).replaceAll(escape -> {
            String escaped = escape.group(1) == null ? "" : escape.group(1);
            return switch (escaped) {
                case "n" -> "\n";
                case "r" -> "\r";
                case "t" -> "\t";
                case "f" -> "\f";
                default -> Matcher.quoteReplacement(escaped);
            };
        });
    }

    public static Path write(Path file, List<String> arguments) throws IOException {
        return Files.writeString(file, CommandLines.argumentFile(arguments));
    }
}
