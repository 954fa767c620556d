package kit.jvm.testing;

import static kit.api.format.XmlWriter.escaped;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;

/** Writes one page: the warnings and failures first, then every class. Long output is shortened. */
public final class HtmlReport {
    private static final int LONGEST_TEXT = 1 << 16;
    private static final String OTHER_OUTPUT = "other-output.txt";
    private static final String STYLE = """
            :root { color-scheme: light dark; }
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 70rem; margin: 2rem auto; padding: 0 1rem; }
            pre { background: #8881; padding: .7rem; overflow: auto; }
            summary { cursor: pointer; padding: .2rem 0; }
            table { border-collapse: collapse; width: 100%; margin-bottom: 1rem; }
            td { border-top: 1px solid #8884; padding: .2rem .6rem; overflow-wrap: anywhere; }
            td + td { white-space: nowrap; text-align: right; width: 5rem; }
            .passed { color: #2a8a3e; } .failed { color: #d1342f; } .skipped, small { color: #888; }
            """;

    private HtmlReport() {}

    static void write(TestResults results, String title, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(head(title, results.totals(), results.failed() > 0));
            for (String warning : results.warnings()) {
                out.write("<pre>Warning: " + escaped(warning) + "</pre>\n");
            }
            for (TestCase test : results.failures()) {
                writeFailure(out, test);
            }
            out.write("<h2>Classes</h2>\n");
            for (Map.Entry<String, TestResults.Suite> suite : results.suites().entrySet()) {
                writeSuite(out, suite.getKey(), suite.getValue());
            }
            StoredText other = results.otherOutput().since(0);
            if (other.length() > 0) {
                Files.copy(other.file(), file.resolveSibling(OTHER_OUTPUT), StandardCopyOption.REPLACE_EXISTING);
                out.write("<p><a href=\"" + OTHER_OUTPUT + "\">Output outside the test classes</a></p>\n");
            }
            out.write("</html>\n");
        }
    }

    /** The start of a page, up to its totals. */
    public static String head(String title, String totals, boolean failed) {
        return "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>"
                + escaped(title) + "</title>\n<style>\n" + STYLE + "</style>\n<h1>" + escaped(title)
                + "</h1>\n<p class=\""
                + (failed ? "failed" : "passed") + "\">" + totals + "</p>\n";
    }

    private static void writeFailure(Writer out, TestCase test) throws IOException {
        Cause cause = test.cause();
        out.write("<details open><summary><b class=\"failed\">" + escaped(test.className() + " > " + test.title())
                + "</b> <small>" + escaped(cause.line()) + "</small></summary>\n");
        if (cause.trace().isPresent()) {
            writeBlock(out, "Stack trace", cause.trace().get());
        } else {
            out.write("<pre>" + escaped(cause.message()) + "</pre>\n");
        }
        for (StoredText text : test.output()) {
            writeBlock(out, "What it printed", text);
        }
        out.write("</details>\n");
    }

    private static void writeSuite(Writer out, String name, TestResults.Suite suite) throws IOException {
        boolean failed = suite.cases().stream().anyMatch(test -> test.status().isFailure());
        out.write("<details><summary><span class=\"" + (failed ? "failed" : "passed") + "\">" + escaped(name)
                + "</span> <small>" + suite.count(TestCase.Status.PASSED) + " of "
                + suite.cases().size() + " passed, " + XmlReport.seconds(suite.millis())
                + " s</small></summary><table>\n");
        for (TestCase test : suite.cases()) {
            String status =
                    test.status().isFailure() ? "failed" : test.status().name().toLowerCase(Locale.ROOT);
            out.write("<tr><td>" + escaped(test.title())
                    + (test.status() == TestCase.Status.SKIPPED
                            ? " <small>" + escaped(test.cause().message()) + "</small>"
                            : "")
                    + "<td class=\"" + status + "\">" + (test.isFlaky() ? "flaky" : status) + "<td>"
                    + XmlReport.seconds(test.millis()) + " s\n");
        }
        out.write("</table>\n");
        writeBlock(out, "Standard output", suite.out().since(0));
        writeBlock(out, "Standard error", suite.err().since(0));
        out.write("</details>\n");
    }

    private static void writeBlock(Writer out, String heading, StoredText text) throws IOException {
        if (text.length() > 0) {
            out.write("<h4>" + heading + "</h4><pre>");
            text.copyTo(piece -> out.write(escaped(piece)), LONGEST_TEXT, "the XML results");
            out.write("</pre>\n");
        }
    }
}
