package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An IDE's XML file, opened to change some of it and keep the rest. */
record XmlFile(Path file, Element root) {
    /** The file's content or, if there is none, a bare root element with these attributes. */
    static XmlFile open(Path file, String rootName, String... attributes) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            if (file.toFile().length() > 0) {
                return new XmlFile(file, builder.parse(file.toFile()).getDocumentElement());
            }
            Document document = builder.newDocument();
            return new XmlFile(file, (Element) document.appendChild(set(document.createElement(rootName), attributes)));
        } catch (SAXException e) {
            throw new Problem(
                    Origin.of(file.toString(), e instanceof SAXParseException at ? at.getLineNumber() : 0),
                    "this is not well-formed XML: " + e.getMessage()
                            + "\nkit has left it as it is. Repair or delete it, and run kit ide again.",
                    e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The attributes are names and values in turn. */
    static Element add(Element parent, String name, String... attributes) {
        return (Element) parent.appendChild(set(parent.getOwnerDocument().createElement(name), attributes));
    }

    static Element set(Element element, String... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            element.setAttribute(attributes[i], attributes[i + 1]);
        }
        return element;
    }

    static List<Element> children(Element parent, String name) {
        List<Element> found = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element && element.getTagName().equals(name)) {
                found.add(element);
            }
        }
        return found;
    }

    /** The first child of this name, which is added if there is none. */
    static Element child(Element parent, String name) {
        return children(parent, name).stream().findFirst().orElseGet(() -> add(parent, name));
    }

    /** The first child of this kind whose attribute {@code name} is this, which is added if there is none. */
    static Element named(Element parent, String kind, String name) {
        return children(parent, kind).stream()
                .filter(child -> child.getAttribute("name").equals(name))
                .findFirst()
                .orElseGet(() -> add(parent, kind, "name", name));
    }

    static void remove(Element parent, String name, Predicate<Element> condition) {
        children(parent, name).stream().filter(condition).forEach(parent::removeChild);
    }

    void save(IdeFiles files) throws IOException {
        dropIndentation(root);
        StringWriter text = new StringWriter().append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        try {
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            writer.setOutputProperty(OutputKeys.INDENT, "yes");
            writer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
            writer.transform(new DOMSource(root.getOwnerDocument()), new StreamResult(text));
        } catch (TransformerException e) {
            throw new IOException(e);
        }
        files.write(file, text.toString().getBytes(UTF_8));
    }

    private static void dropIndentation(Node parent) {
        for (Node node = parent.getFirstChild(); node != null; ) {
            Node next = node.getNextSibling();
            if (node instanceof Text text
                    && text.getData().isBlank()
                    && text.getData().contains("\n")) {
                parent.removeChild(node);
            }
            dropIndentation(node);
            node = next;
        }
    }
}
