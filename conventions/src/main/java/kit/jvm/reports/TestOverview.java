package kit.jvm.reports;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import com.google.common.net.UrlEscapers;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import kit.api.Internal;
import kit.api.Outcome;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.api.TaskState;
import kit.api.format.XmlWriter;
import kit.jvm.testing.HtmlReport;
import kit.stability.Incubating;

/**
 * Writes one page over several test tasks, from their XML. A task that did not run in this build is shown as such.
 *
 * @since 0.3.0
 */
@Incubating
public final class TestOverview extends Task {
    private record Source(TaskState state, Provider<Path> resultsDir, Provider<Path> reportDir) {}

    @OutputDirectory
    final PathProperty reportDir =
            PathProperty.empty().defaultTo(project().buildDir().resolve("reports/all-tests"));

    @Internal
    private final Map<String, Source> sources = new ConcurrentSkipListMap<>();

    /** Called by kit. */
    public TestOverview() {
        doNotTrackState("it shows how other tasks ended in this build");
    }

    /** Adds the test task of this path. */
    public void add(String path, TaskState state, Provider<Path> resultsDir, Provider<Path> ownReportDir) {
        sources.put(path, new Source(state, resultsDir, ownReportDir));
    }

    @TaskAction
    void write() throws IOException, XMLStreamException {
        Multiset<String> totals = HashMultiset.create();
        StringBuilder rows = new StringBuilder();
        StringBuilder failures = new StringBuilder();
        for (Map.Entry<String, Source> entry : sources.entrySet()) {
            Outcome outcome = entry.getValue().state().outcome().orElse(Outcome.NOT_RUN);
            String name = XmlWriter.escaped(entry.getKey());
            if (outcome == Outcome.NOT_RUN || outcome == Outcome.SKIPPED) {
                totals.add("not run");
                rows.append("<tr><td>" + name + "<td class=\"skipped\" colspan=\"4\">not run\n");
            } else if (outcome != Outcome.NO_SOURCE) {
                Multiset<String> counts =
                        read(entry.getKey(), entry.getValue().resultsDir().get(), failures);
                totals.addAll(counts);
                Path page = reportDir
                        .get()
                        .relativize(entry.getValue().reportDir().get().resolve("index.html"));
                String link = Streams.stream(page)
                        .map(part -> UrlEscapers.urlPathSegmentEscaper().escape(part.toString()))
                        .collect(Collectors.joining("/"));
                String style = outcome == Outcome.FAILED || failed(counts) > 0 ? "failed" : "passed";
                rows.append("<tr><td><a class=\"" + style + "\" href=\"" + XmlWriter.escaped(link) + "\">" + name
                        + "</a><td>"
                        + passed(counts) + "<td>" + failed(counts) + "<td>" + counts.count("skipped") + "<td>"
                        + counts.count("flaky") + "\n");
            }
        }
        String summary = passed(totals) + " passed, " + failed(totals) + " failed, " + totals.count("skipped")
                + " skipped" + (totals.contains("not run") ? "; test tasks not run: " + totals.count("not run") : "");
        Path file = Files.writeString(
                reportDir.get().resolve("index.html"),
                HtmlReport.head("All tests of " + project().name(), summary, failed(totals) > 0) + failures
                        + "<h2>Test tasks</h2>\n<table><tr><td>Task<td>Passed<td>Failed<td>Skipped<td>Flaky\n" + rows
                        + "</table></html>\n");
        state().detail("passed", passed(totals));
        state().detail("failed", failed(totals));
        state().detail("skipped", totals.count("skipped"));
        logger().info("All tests: " + summary + ". The report is in " + file);
    }

    private static int failed(Multiset<String> counts) {
        return counts.count("failure") + counts.count("error");
    }

    private static int passed(Multiset<String> counts) {
        return counts.count("testcase") - failed(counts) - counts.count("skipped");
    }

    /** Counts the XML's elements by name, and describes the failures. */
    private static Multiset<String> read(String task, Path dir, StringBuilder failures)
            throws IOException, XMLStreamException {
        Multiset<String> counts = HashMultiset.create();
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        File[] files = requireNonNullElse(
                dir.toFile().listFiles((parent, name) -> name.matches("TEST-.*\\.xml")), new File[0]);
        Arrays.sort(files);
        for (File file : files) {
            try (InputStream in = new FileInputStream(file)) {
                XMLStreamReader xml = factory.createXMLStreamReader(in);
                String test = "";
                // The output comes last, and can be long.
                while (xml.hasNext()
                        && !(xml.isStartElement() && xml.getLocalName().equals("system-out"))) {
                    xml.next();
                    String element = xml.isStartElement() ? xml.getLocalName() : "";
                    counts.add(element);
                    if (element.equals("testsuite")) {
                        counts.add(
                                "flaky",
                                Integer.parseInt(requireNonNullElse(xml.getAttributeValue(null, "flakes"), "0")));
                    } else if (element.equals("testcase")) {
                        test = xml.getAttributeValue(null, "classname") + " > " + xml.getAttributeValue(null, "name");
                    } else if (element.equals("failure") || element.equals("error")) {
                        failures.append("<details open><summary><b class=\"failed\">" + XmlWriter.escaped(test)
                                + "</b> <small>"
                                + XmlWriter.escaped(task) + "</small></summary><pre>"
                                + XmlWriter.escaped(xml.getAttributeValue(null, "message")) + "</pre></details>\n");
                    }
                }
            }
        }
        return counts;
    }
}
