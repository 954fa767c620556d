package kit.jvm.testing;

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
import kit.api.format.XmlWriter;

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
            try (Writer file = Files.newBufferedWriter(dir.resolve("TEST-" + name + ".xml"))) {
                XmlWriter out = new XmlWriter(file.append(XmlWriter.DECLARATION));
                writeHead(out, entry.getKey(), suite, results.start());
                for (TestCase test : suite.cases()) {
                    writeCase(out, test);
                }
                writeOutput(out, "system-out", suite.out().since(0), dir.resolve(name + "-out.txt"));
                writeOutput(out, "system-err", suite.err().since(0), dir.resolve(name + "-err.txt"));
                out.end().text("\n");
            }
        }
    }

    private static void writeHead(XmlWriter out, String name, TestResults.Suite suite, Instant start)
            throws IOException {
        out.start("testsuite")
                .attribute("name", name)
                .attribute("tests", suite.cases().size())
                .attribute("failures", suite.count(TestCase.Status.FAILED))
                .attribute("errors", suite.count(TestCase.Status.BROKEN))
                .attribute("skipped", suite.count(TestCase.Status.SKIPPED));
        long flakes = suite.cases().stream().filter(TestCase::isFlaky).count();
        if (flakes > 0) {
            out.attribute("flakes", flakes);
        }
        String timestamp = start.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", "");
        out.attribute("time", seconds(suite.millis()))
                .attribute("timestamp", timestamp)
                .text("\n");
    }

    private static void writeCase(XmlWriter out, TestCase test) throws IOException {
        out.text("  ")
                .start("testcase")
                .attribute("name", test.name())
                .attribute("classname", test.className())
                .attribute("time", seconds(test.millis()))
                .text("");
        if (test.status() != TestCase.Status.PASSED) {
            String element = test.status() == TestCase.Status.SKIPPED
                    ? "skipped"
                    : test.status() == TestCase.Status.FAILED ? "failure" : "error";
            out.start(element).attribute("message", test.cause().message());
            if (test.status().isFailure()) {
                out.attribute("type", test.cause().type());
            }
            endWithTrace(out, test.cause());
        }
        // These are Surefire's elements flakyFailure, flakyError, rerunFailure and rerunError.
        for (TestCase failure : test.otherFailures()) {
            out.start((test.isFlaky() ? "flaky" : "rerun")
                    + (failure.status() == TestCase.Status.FAILED ? "Failure" : "Error"));
            out.attribute("message", failure.cause().message())
                    .attribute("type", failure.cause().type());
            endWithTrace(out.start("stackTrace"), failure.cause());
            out.end();
        }
        out.end().text("\n");
    }

    /** The test JVM has limited the trace's length. */
    private static void endWithTrace(XmlWriter out, Cause cause) throws IOException {
        out.text("");
        if (cause.trace().isPresent()) {
            cause.trace().get().copyTo(out::text, Long.MAX_VALUE, "");
        }
        out.end();
    }

    private static void writeOutput(XmlWriter out, String element, StoredText text, Path whole) throws IOException {
        out.text("  ").start(element).text("");
        text.copyTo(out::text, LONGEST_TEXT, whole.getFileName().toString());
        out.end().text("\n");
        if (text.length() > LONGEST_TEXT) {
            Files.move(text.file(), whole, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }
}
