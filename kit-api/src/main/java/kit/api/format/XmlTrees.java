package kit.api.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Attr;
import org.w3c.dom.Comment;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.ProcessingInstruction;
import org.w3c.dom.Text;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads, builds and prints XML as DOM trees. */
public final class XmlTrees {
    private static final String INDENT = "  ";

    private XmlTrees() {}

    /** The root element. Nothing outside the source is read. */
    public static Element parse(InputSource source) throws IOException, SAXException {
        return builder().parse(source).getDocumentElement();
    }

    /** The root element of a new document. The attributes are names and values in turn. */
    public static Element root(String name, String... attributes) {
        Document document = builder().newDocument();
        return (Element) document.appendChild(set(document.createElement(name), attributes));
    }

    private static DocumentBuilder builder() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Element add(Element parent, String name, String... attributes) {
        return (Element) parent.appendChild(set(parent.getOwnerDocument().createElement(name), attributes));
    }

    public static Element set(Element element, String... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            element.setAttribute(attributes[i], attributes[i + 1]);
        }
        return element;
    }

    public static List<Element> children(Element parent) {
        return children(parent, child -> true);
    }

    public static List<Element> children(Element parent, String name) {
        return children(parent, child -> child.getTagName().equals(name));
    }

    private static List<Element> children(Element parent, Predicate<Element> chosen) {
        List<Element> found = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child && chosen.test(child)) {
                found.add(child);
            }
        }
        return found;
    }

    /** The first child of this name, which is added if there is none. */
    public static Element child(Element parent, String name) {
        return children(parent, name).stream().findFirst().orElseGet(() -> add(parent, name));
    }

    private static List<Node> nodesIn(Node parent) {
        List<Node> nodes = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            nodes.add(node);
        }
        return nodes;
    }

    /** The text of a file, with each element on a line of its own. */
    public static String fileText(Document document) {
        return nodesIn(document).stream()
                .map(node -> text(node, 0))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n", XmlWriter.DECLARATION, "\n"));
    }

    /** Indents the elements anew. One that fits into this many columns takes one line. */
    public static String text(Node node, int width) {
        return text(node, width, "");
    }

    private static String text(Node node, int width, String indent) {
        StringBuilder text = new StringBuilder();
        try {
            write(node, new XmlWriter(text), width, indent);
        } catch (IOException e) {
            throw new IllegalStateException("a StringBuilder does not fail", e);
        }
        return text.toString();
    }

    private static void write(Node node, XmlWriter out, int width, String indent) throws IOException {
        if (node instanceof Element element) {
            writeElement(element, out, width, indent);
        } else if (node instanceof Text text) {
            out.text(text.getData());
        } else if (node instanceof Comment comment) {
            out.markup("<!--" + comment.getData() + "-->");
        } else if (node instanceof ProcessingInstruction instruction) {
            out.markup("<?" + instruction.getTarget() + " " + instruction.getData() + "?>");
        }
    }

    private static void writeElement(Element element, XmlWriter out, int width, String indent) throws IOException {
        List<Node> nodes = nodesIn(element);
        // White space beside other text is part of that text, so such an element is never indented.
        boolean hasText = nodes.stream()
                        .anyMatch(node ->
                                node instanceof Text text && !text.getData().isBlank())
                || nodes.stream()
                        .allMatch(node ->
                                node instanceof Text text && !text.getData().contains("\n"));
        nodes.removeIf(node -> !hasText && node instanceof Text);
        boolean flat = hasText || nodes.isEmpty() || fits(element, width, indent);
        out.start(element.getTagName());
        NamedNodeMap attributes = element.getAttributes();
        for (int i = 0; i < attributes.getLength(); i++) {
            Attr attribute = (Attr) attributes.item(i);
            out.attribute(attribute.getName(), attribute.getValue());
        }
        for (Node node : nodes) {
            out.text(flat ? "" : "\n" + indent + INDENT);
            write(node, out, flat ? Integer.MAX_VALUE : width, indent + INDENT);
        }
        if (!flat) {
            out.text("\n" + indent);
        }
        out.end();
    }

    private static boolean fits(Element element, int width, String indent) {
        if (width == 0 || width == Integer.MAX_VALUE) {
            return width > 0;
        }
        String line = text(element, Integer.MAX_VALUE, indent);
        return indent.length() + line.length() <= width && !line.contains("\n");
    }
}
