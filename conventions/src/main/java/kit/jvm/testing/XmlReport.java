package kit.jvm.testing;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes {@code TEST-<class>.xml} in the format that began with Ant, which CI servers read. */
public final class XmlReport {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");
    private static final int LONGEST_NAME = 200;

    private XmlReport() {}

    public static void write(TestResults results, Path dir) throws IOException, XMLStreamException {
        Set<String> taken = new HashSet<>();
        for (Map.Entry<String, TestResults.Suite> suite : results.suites().entrySet()) {
            String safe = suite.getKey().replaceAll("[^\\w.$-]", "_");
            String name = safe.substring(Math.max(0, safe.length() - LONGEST_NAME));
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name += "_";
            }
            try (Writer out = Files.newBufferedWriter(dir.resolve("TEST-" + name + ".xml"))) {
                XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
                writeSuite(xml, suite.getKey(), suite.getValue(), results.start());
                xml.close();
            }
        }
    }

    private static void writeSuite(XMLStreamWriter xml, String name, TestResults.Suite suite, Instant start)
            throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", legal(name));
        xml.writeAttribute("tests", String.valueOf(suite.cases().size()));
        xml.writeAttribute("failures", String.valueOf(suite.count(TestCase.Status.FAILED)));
        xml.writeAttribute("errors", String.valueOf(suite.count(TestCase.Status.BROKEN)));
        xml.writeAttribute("skipped", String.valueOf(suite.count(TestCase.Status.SKIPPED)));
        xml.writeAttribute("time", seconds(suite.millis()));
        xml.writeAttribute(
                "timestamp",
                start.truncatedTo(java.time.temporal.ChronoUnit.SECONDS)
                        .toString()
                        .replace("Z", ""));
        for (TestCase test : suite.cases()) {
            writeCase(xml, test);
        }
        writeText(xml, "system-out", suite.out().toString());
        writeText(xml, "system-err", suite.err().toString());
        xml.writeCharacters("\n");
        xml.writeEndDocument();
    }

    private static void writeCase(XMLStreamWriter xml, TestCase test) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("name", legal(test.name()));
        xml.writeAttribute("classname", legal(test.className()));
        xml.writeAttribute("time", seconds(test.millis()));
        if (test.status() != TestCase.Status.PASSED) {
            xml.writeStartElement(
                    test.status() == TestCase.Status.SKIPPED
                            ? "skipped"
                            : test.status() == TestCase.Status.FAILED ? "failure" : "error");
            xml.writeAttribute("message", legal(test.message()));
            if (test.status().isFailure()) {
                xml.writeAttribute("type", legal(test.type()));
            }
            xml.writeCharacters(legal(test.trace()));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static void writeText(XMLStreamWriter xml, String element, String text) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement(element);
        xml.writeCharacters(legal(text));
        xml.writeEndElement();
    }

    /** XML has no way to hold most control characters, such as those of a terminal's colours. */
    static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("?");
    }

    static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }
}
