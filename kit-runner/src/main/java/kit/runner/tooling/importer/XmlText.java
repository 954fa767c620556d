package kit.runner.tooling.importer;

import com.google.common.xml.XmlEscapers;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Writes elements of a POM compactly: one that fits on a line takes one. */
final class XmlText {
    private static final int WIDTH = 100;

    private XmlText() {}

    /** The function gets each value. */
    static String of(Xpp3Dom element, UnaryOperator<String> values) {
        return of(element, values, "");
    }

    /** The later lines of a value get no indentation, which would become part of it. */
    private static String of(Xpp3Dom element, UnaryOperator<String> values, String indent) {
        StringBuilder start = new StringBuilder("<" + element.getName());
        for (String name : attributesOf(element)) {
            start.append(' ')
                    .append(name)
                    .append("=\"")
                    .append(XmlEscapers.xmlAttributeEscaper().escape(values.apply(element.getAttribute(name))))
                    .append('"');
        }
        String end = "</" + element.getName() + ">";
        if (element.getChildCount() == 0) {
            return element.getValue() == null
                    ? start + "/>"
                    : start + ">" + XmlEscapers.xmlContentEscaper().escape(values.apply(element.getValue())) + end;
        }
        List<String> children = Stream.of(element.getChildren())
                .map(child -> of(child, values, indent + "  "))
                .toList();
        String flat = start + ">" + String.join("", children) + end;
        return indent.length() + flat.length() <= WIDTH && !flat.contains("\n")
                ? flat
                : children.stream()
                        .map(child -> indent + "  " + child + "\n")
                        .collect(Collectors.joining("", start + ">\n", indent + end));
    }

    /** Without those that only steered how POMs were merged. */
    static List<String> attributesOf(Xpp3Dom element) {
        return Stream.of(element.getAttributeNames())
                .filter(name -> !name.startsWith("combine.") && !name.startsWith("child."))
                .sorted()
                .toList();
    }
}
