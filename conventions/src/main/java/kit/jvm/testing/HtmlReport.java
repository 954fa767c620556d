package kit.jvm.testing;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Writes one page that needs no other file: the failures first, then every class. */
public final class HtmlReport {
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

    public static void write(TestResults results, String title, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(
                    "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>"
                            + escaped(title) + "</title>\n<style>\n" + STYLE + "</style>\n<h1>" + escaped(title)
                            + "</h1>\n<p class=\"" + (results.failed() > 0 ? "failed" : "passed") + "\">"
                            + results.totals() + "</p>\n");
            for (TestCase test : results.failures()) {
                out.write("<details open><summary><b class=\"failed\">"
                        + escaped(test.className() + " > " + test.title()) + "</b> <small>" + escaped(test.line())
                        + "</small></summary>\n" + block("", test.trace().isEmpty() ? test.message() : test.trace())
                        + block("What it printed", test.output()) + "</details>\n");
            }
            out.write("<h2>Classes</h2>\n");
            for (Map.Entry<String, TestResults.Suite> suite : results.suites().entrySet()) {
                writeSuite(out, suite.getKey(), suite.getValue());
            }
            out.write("</html>\n");
        }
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
                            ? " <small>" + escaped(test.message()) + "</small>"
                            : "")
                    + "<td class=\"" + status + "\">" + status + "<td>" + XmlReport.seconds(test.millis()) + " s\n");
        }
        out.write("</table>\n" + block("Standard output", suite.out().toString())
                + block("Standard error", suite.err().toString()) + "</details>\n");
    }

    private static String block(String heading, String text) {
        return text.isEmpty()
                ? ""
                : (heading.isEmpty() ? "" : "<h4>" + heading + "</h4>") + "<pre>" + escaped(text) + "</pre>\n";
    }

    private static String escaped(String text) {
        return XmlReport.legal(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
