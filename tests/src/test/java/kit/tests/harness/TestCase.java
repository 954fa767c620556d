package kit.tests.harness;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * A test in one of JUnit's XML reports, which kit and Surefire both write.
 *
 * @param verdict "passed", or the name of the element that says otherwise: "failure", "error" or "skipped"
 * @param message the first line of that element's message or text, if it has one
 */
public record TestCase(String className, String name, double seconds, String verdict, String message) {
    /** The tests of all reports in a directory, which may not exist. */
    public static List<TestCase> allIn(Path dir) {
        return reportsIn(dir).flatMap(TestCase::in).toList();
    }

    public static Stream<File> reportsIn(Path dir) {
        return Stream.ofNullable(dir.toFile().listFiles((parent, name) -> name.matches("TEST-.*\\.xml")))
                .flatMap(Stream::of)
                .sorted();
    }

    public static Stream<TestCase> in(File report) {
        NodeList all = Io.get(() -> DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(report))
                .getElementsByTagName("testcase");
        return IntStream.range(0, all.getLength()).mapToObj(i -> of((Element) all.item(i)));
    }

    private static TestCase of(Element test) {
        Optional<Element> verdict = Stream.of("failure", "error", "skipped")
                .flatMap(kind -> Stream.ofNullable(
                        (Element) test.getElementsByTagName(kind).item(0)))
                .findFirst();
        return new TestCase(
                test.getAttribute("classname"),
                test.getAttribute("name"),
                Double.parseDouble("0" + test.getAttribute("time")),
                verdict.map(Element::getTagName).orElse("passed"),
                verdict.stream()
                        .flatMap(found -> Stream.of(found.getAttribute("message"), found.getTextContent()))
                        .flatMap(String::lines)
                        .filter(line -> !line.isBlank())
                        .findFirst()
                        .orElse(""));
    }

    public boolean passed() {
        return verdict.equals("passed");
    }

    public boolean skipped() {
        return verdict.equals("skipped");
    }
}
