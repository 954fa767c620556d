package kit.api.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Writes XML as a stream. Every value is escaped, and a character that XML cannot hold, such as those of a terminal's
 * colours, becomes U+FFFD. The JDK's writers let those through, and the result then cannot be read.
 */
public final class XmlWriter {
    /** The first line of a file in UTF-8. */
    public static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private final Appendable out;
    private final Deque<String> open = new ArrayDeque<>();
    private boolean inStartTag;

    public XmlWriter(Appendable out) {
        this.out = out;
    }

    public XmlWriter start(String name) throws IOException {
        endStartTag();
        out.append('<').append(name);
        open.push(name);
        inStartTag = true;
        return this;
    }

    /** Call it before the element has any content. */
    public XmlWriter attribute(String name, Object value) throws IOException {
        out.append(' ')
                .append(name)
                .append("=\"")
                .append(escaped(value.toString(), true))
                .append('"');
        return this;
    }

    public XmlWriter text(String text) throws IOException {
        endStartTag();
        out.append(escaped(text, false));
        return this;
    }

    /** Ends the innermost element. One that got no content, not even an empty text, becomes an empty-element tag. */
    public XmlWriter end() throws IOException {
        String name = open.pop();
        out.append(inStartTag ? "/>" : "</" + name + ">");
        inStartTag = false;
        return this;
    }

    /** Writes a comment or a processing instruction that a parser has read, and which is therefore well formed. */
    void markup(String text) throws IOException {
        endStartTag();
        out.append(text);
    }

    private void endStartTag() throws IOException {
        if (inStartTag) {
            out.append('>');
            inStartTag = false;
        }
    }

    /** The text as it must stand between tags, in XML or HTML. */
    public static String escaped(String text) {
        return escaped(text, false);
    }

    private static String escaped(String text, boolean inAttribute) {
        StringBuilder escaped = new StringBuilder(text.length() + 16);
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            switch (next) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append(inAttribute ? "&quot;" : "\"");
                // A parser would turn these into spaces.
                case '\t', '\n', '\r' -> escaped.append(inAttribute ? "&#" + (int) next + ";" : next);
                default -> escaped.append(next < ' ' || next >= '\uFFFE' ? '\uFFFD' : next);
            }
        }
        return escaped.toString();
    }
}
