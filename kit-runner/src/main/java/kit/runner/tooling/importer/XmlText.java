package kit.runner.tooling.importer;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import kit.api.format.XmlTrees;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.w3c.dom.Element;

/** Writes elements of a POM compactly: one that fits on a line takes one. */
final class XmlText {
    private static final int WIDTH = 100;

    private XmlText() {}

    /** {@code values} transforms each value. */
    static String of(Xpp3Dom element, UnaryOperator<String> values) {
        return XmlTrees.text(filled(XmlTrees.root(element.getName()), element, values), WIDTH);
    }

    private static Element filled(Element copy, Xpp3Dom element, UnaryOperator<String> values) {
        attributesOf(element).forEach(name -> copy.setAttribute(name, values.apply(element.getAttribute(name))));
        if (element.getChildCount() == 0 && element.getValue() != null) {
            copy.appendChild(copy.getOwnerDocument().createTextNode(values.apply(element.getValue())));
        }
        for (Xpp3Dom child : element.getChildren()) {
            filled(XmlTrees.add(copy, child.getName()), child, values);
        }
        return copy;
    }

    /** The element's attributes, except those that only control how POMs are merged. */
    static List<String> attributesOf(Xpp3Dom element) {
        return Stream.of(element.getAttributeNames())
                .filter(name -> !name.startsWith("combine.") && !name.startsWith("child."))
                .sorted()
                .toList();
    }
}
