package kit.runner.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import kit.runner.client.settings.UsageException;

/**
 * The JVM options that come from the user, any of which may hold a password. They reach the resident process in a private
 * argument file: other users can read a command line, and the JVM copies its option variables into the log.
 */
final class UserOptions {
    /** The JVM reads these before its command line, in this order. */
    static final List<String> EARLY_VARIABLES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS");

    /** The JVM reads this after its command line. */
    static final String LATE_VARIABLE = "_JAVA_OPTIONS";

    private UserOptions() {}

    /** Splits a variable as the JVM does: at white space, except between single or double quotes. */
    static List<String> in(String variable, Map<String, String> environment) {
        List<String> options = new ArrayList<>();
        StringBuilder option = new StringBuilder();
        String text = environment.getOrDefault(variable, "") + " ";
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '"' || next == '\'') {
                int end = text.indexOf(next, i + 1);
                if (end < 0) {
                    throw new UsageException("The variable " + variable + " has a quote that is never closed.");
                }
                option.append(text, i + 1, end);
                i = end;
            } else if (!Character.isWhitespace(next)) {
                option.append(next);
            } else if (option.length() > 0) {
                options.add(option.toString());
                option.setLength(0);
            }
        }
        return options;
    }

    /**
     * Detects a change of options without storing them. CRC-32 is used because loading a cryptographic hash would slow
     * every client start.
     */
    static String checksum(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.getBytes(UTF_8));
        return Long.toHexString(sum.getValue());
    }
}
