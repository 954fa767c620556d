package kit.runner.tooling.importer;

import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes values as Java source. */
final class JavaText {
    static final String INDENT = "    ";

    private static final Escaper STRING = Escapers.builder()
            .addEscape('\\', "\\\\")
            .addEscape('"', "\\\"")
            .addEscape('\n', "\\n")
            .addEscape('\r', "\\r")
            .addEscape('\t', "\\t")
            .build();

    private static final Pattern LITERAL = Pattern.compile("(?s)\"\"\".*?(?<!\\\\)\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"");

    private JavaText() {}

    static String quote(String text) {
        return '"' + STRING.escape(text) + '"';
    }

    static String quote(Collection<String> texts) {
        return texts.stream().map(JavaText::quote).collect(Collectors.joining(", "));
    }

    /** A text block if the text has several lines. White space at their ends is lost. */
    static String literal(String text) {
        if (text.lines().count() < 2) {
            return quote(text);
        }
        String escaped = text.strip().replace("\\", "\\\\").replace("\"\"\"", "\\\"\\\"\\\"");
        return "\"\"\"\n" + indent(indent(escaped)).stripTrailing()
                + (escaped.endsWith("\"") ? "\\\n" + INDENT + INDENT : "") + "\"\"\"";
    }

    /** Whether the code uses a variable of this name. */
    static boolean uses(String code, String variable) {
        return Pattern.compile("(?<![\\w.])" + Pattern.quote(variable) + "\\b")
                .matcher(LITERAL.matcher(code).replaceAll(""))
                .find();
    }

    /** A lambda on the task {@code t} with these statements, each without its semicolon. */
    static String lambda(List<String> statements, int room) {
        return statements.size() == 1
                        && !statements.get(0).contains("\n")
                        && statements.get(0).length() < room
                ? "t -> " + statements.get(0)
                : block("t ->", statements(statements)).stripTrailing();
    }

    static String statements(List<String> lines) {
        return lines.stream().map(line -> line + ";\n").collect(Collectors.joining());
    }

    static String block(String head, String body) {
        return head + " {\n" + indent(body) + "}\n";
    }

    static String indent(String text) {
        return text.lines()
                .map(line -> (line.isBlank() ? "" : INDENT + line.stripTrailing()) + "\n")
                .collect(Collectors.joining());
    }
}
