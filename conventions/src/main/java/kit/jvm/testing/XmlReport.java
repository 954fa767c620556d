package kit.jvm.testing;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Writes {@code TEST-<class>.xml} in the format that began with Ant, which CI servers read. */
final class XmlReport {
    /** libxml2 refuses a text of more than 10 MB. Longer output is shortened, and kept whole in a file beside the XML. */
    static final int LONGEST_TEXT = 8 << 20;

    private static final int LONGEST_NAME = 200;

    private XmlReport() {}

    /** It moves long output out of the spool, so call it after every other report. */
    static void write(TestResults results, Path dir) throws IOException {
        Set<String> taken = new HashSet<>();
        for (Map.Entry<String, TestResults.Suite> entry : results.suites().entrySet()) {
            String safe = entry.getKey().replaceAll("[^\\w.$-]", "_");
            String name = safe.substring(Math.max(0, safe.length() - LONGEST_NAME));
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name += "_";
            }
            TestResults.Suite suite = entry.getValue();
            try (Writer out = Files.newBufferedWriter(dir.resolve("TEST-" + name + ".xml"))) {
                writeHead(out, entry.getKey(), suite, results.start());
                for (TestCase test : suite.cases()) {
                    writeCase(out, test);
                }
                writeOutput(out, "system-out", suite.out().since(0), dir.resolve(name + "-out.txt"));
                writeOutput(out, "system-err", suite.err().since(0), dir.resolve(name + "-err.txt"));
                out.write("</testsuite>\n");
            }
        }
    }

    private static void writeHead(Writer out, String name, TestResults.Suite suite, Instant start) throws IOException {
        long flakes = suite.cases().stream().filter(TestCase::isFlaky).count();
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite" + attribute("name", name)
                + attribute("tests", suite.cases().size())
                + attribute("failures", suite.count(TestCase.Status.FAILED))
                + attribute("errors", suite.count(TestCase.Status.BROKEN))
                + attribute("skipped", suite.count(TestCase.Status.SKIPPED))
                + (flakes == 0 ? "" : attribute("flakes", flakes))
                + attribute("time", seconds(suite.millis()))
                + attribute(
                        "timestamp",
                        start.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", ""))
                + ">\n");
    }

    private static void writeCase(Writer out, TestCase test) throws IOException {
        out.write("  <testcase" + attribute("name", test.name()) + attribute("classname", test.className())
                + attribute("time", seconds(test.millis())) + ">");
        if (test.status() != TestCase.Status.PASSED) {
            String element = test.status() == TestCase.Status.SKIPPED
                    ? "skipped"
                    : test.status() == TestCase.Status.FAILED ? "failure" : "error";
            Cause cause = test.cause();
            out.write("<" + element + attribute("message", cause.message())
                    + (test.status().isFailure() ? attribute("type", cause.type()) : "") + ">");
            if (cause.trace().isPresent()) {
                // The worker has limited its length.
                cause.trace().get().copyTo(out, XmlEscapers.xmlContentEscaper(), Long.MAX_VALUE, "");
            }
            out.write("</" + element + ">");
        }
        for (TestCase failure : test.otherFailures()) {
            writeOtherFailure(out, test.isFlaky() ? "flaky" : "rerun", failure);
        }
        out.write("</testcase>\n");
    }

    /** Surefire's elements flakyFailure, flakyError, rerunFailure and rerunError. */
    private static void writeOtherFailure(Writer out, String kind, TestCase failure) throws IOException {
        String element = kind + (failure.status() == TestCase.Status.FAILED ? "Failure" : "Error");
        Cause cause = failure.cause();
        out.write("<" + element + attribute("message", cause.message()) + attribute("type", cause.type())
                + "><stackTrace>");
        if (cause.trace().isPresent()) {
            cause.trace().get().copyTo(out, XmlEscapers.xmlContentEscaper(), Long.MAX_VALUE, "");
        }
        out.write("</stackTrace></" + element + ">");
    }

    private static void writeOutput(Writer out, String element, StoredText text, Path whole) throws IOException {
        out.write("  <" + element + ">");
        text.copyTo(
                out,
                XmlEscapers.xmlContentEscaper(),
                LONGEST_TEXT,
                whole.getFileName().toString());
        out.write("</" + element + ">\n");
        if (text.length() > LONGEST_TEXT) {
            Files.move(text.file(), whole, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** The escaper replaces the control characters that XML cannot hold, such as those of a terminal's colours. */
    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + XmlEscapers.xmlAttributeEscaper().escape(value.toString()) + "\"";
    }

    static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }
}
