package kit.runner.tooling.compare;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * How many tests of each top-level class passed and failed, by reports in Surefire's XML form. Tests are counted and not
 * named, since the tools name the cases of a parameterized test differently.
 */
record TestTally(Multiset<String> passed, Multiset<String> failed) {
    static TestTally of(List<Path> reports) throws IOException {
        TestTally tally = new TestTally(TreeMultiset.create(), TreeMultiset.create());
        for (Path report : reports) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(report))) {
                tally.read(in);
            } catch (XMLStreamException e) {
                throw new IOException("the test report " + report + " is not well formed: " + e.getMessage(), e);
            }
        }
        return tally;
    }

    private void read(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        XMLStreamReader xml = factory.createXMLStreamReader(in);
        String suite = "";
        String owner = "";
        String outcome = "";
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                switch (xml.getLocalName()) {
                    case "testsuite" -> suite = requireNonNullElse(xml.getAttributeValue(null, "name"), "");
                    case "testcase" -> {
                        // Some versions of Surefire give a display name in place of the class's.
                        String given = requireNonNullElse(xml.getAttributeValue(null, "classname"), "");
                        owner = (given.matches("([\\w$]+\\.)+[\\w$]+") ? given : suite).replaceFirst("\\$.*", "");
                        outcome = "";
                    }
                    case "failure", "error", "skipped" -> outcome = xml.getLocalName();
                    default -> {}
                }
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equals("testcase")
                    && !outcome.equals("skipped")) {
                (outcome.isEmpty() ? passed : failed).add(owner);
            }
        }
    }

    int total() {
        return passed.size() + failed.size();
    }

    /** One line for each class whose numbers differ. This tally is Maven's. */
    List<String> differencesFrom(TestTally kit) {
        return Stream.of(passed, failed, kit.passed, kit.failed)
                .flatMap(Multiset::stream)
                .distinct()
                .sorted()
                .filter(name -> !describe(name).equals(kit.describe(name)))
                .map(name -> name + ": " + describe(name) + " with Maven, and " + kit.describe(name) + " with kit")
                .toList();
    }

    private String describe(String name) {
        return passed.count(name) + failed.count(name) == 0
                ? "none ran"
                : passed.count(name) + " passed"
                        + (failed.count(name) == 0 ? "" : " and " + failed.count(name) + " failed");
    }
}
