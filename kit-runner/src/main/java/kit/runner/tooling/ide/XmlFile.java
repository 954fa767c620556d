package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import kit.api.format.XmlTrees;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** An IDE's XML file, opened to change some of it and keep the rest. */
record XmlFile(Path file, Element root) {
    /** The file's content or, if there is none, a bare root element with these attributes. */
    static XmlFile open(Path file, String rootName, String... attributes) throws IOException {
        try {
            return new XmlFile(
                    file,
                    file.toFile().length() > 0
                            ? XmlTrees.parse(new InputSource(file.toUri().toASCIIString()))
                            : XmlTrees.root(rootName, attributes));
        } catch (SAXException e) {
            throw new Problem(
                    Origin.of(file.toString(), e instanceof SAXParseException at ? at.getLineNumber() : 0),
                    "this is not well-formed XML: " + e.getMessage()
                            + "\nkit has left it as it is. Repair or delete it, and run kit ide again.",
                    e);
        }
    }

    /** The first child of this kind whose attribute {@code name} is this, which is added if there is none. */
    static Element named(Element parent, String kind, String name) {
        return XmlTrees.children(parent, kind).stream()
                .filter(child -> child.getAttribute("name").equals(name))
                .findFirst()
                .orElseGet(() -> XmlTrees.add(parent, kind, "name", name));
    }

    static void remove(Element parent, String name, Predicate<Element> condition) {
        XmlTrees.children(parent, name).stream().filter(condition).forEach(parent::removeChild);
    }

    void save(IdeFiles files) throws IOException {
        files.write(file, XmlTrees.fileText(root.getOwnerDocument()).getBytes(UTF_8));
    }
}
