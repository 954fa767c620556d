package kit.runner.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Edge;
import kit.runner.engine.plan.Plan;

/** What {@code --report} writes: one page that holds its data as JSON, from which its script draws all that it shows. */
public record HtmlReport(String project, Plan<TaskSlot<?>> plan, List<TaskReport> reports) {
    public void write(Path file) throws IOException {
        String[] page;
        try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream("report.html"))) {
            page = new String(in.readAllBytes(), UTF_8).split("@DATA@", 2);
        }
        try (Writer out = JsonFile.open(file)) {
            out.write(page[0]);
            JsonWriter json = new JsonWriter(out);
            // Escapes '<', so that text from the build cannot close the script element.
            json.setHtmlSafe(true);
            writeData(json);
            out.write(page[1]);
        }
    }

    private void writeData(JsonWriter json) throws IOException {
        Map<String, TaskReport> byPath = reports.stream().collect(Collectors.toMap(TaskReport::path, report -> report));
        List<TaskReport> inOrder = plan.tasks().stream()
                .map(task -> requireNonNull(byPath.get(task.path())))
                .toList();
        Map<TaskSlot<?>, Integer> places = new HashMap<>();
        plan.tasks().forEach(task -> places.put(task, places.size()));
        json.beginObject().name("project").value(project).name("criticalPath").beginArray();
        for (int place : CriticalPath.of(steps(inOrder, places))) {
            json.value(place);
        }
        json.endArray().name("tasks").beginArray();
        for (int place = 0; place < inOrder.size(); place++) {
            Plan.Node<TaskSlot<?>> node = plan.nodes().get(place);
            TaskReport report = inOrder.get(place);
            SummaryFile.writeFields(json.beginObject(), report);
            json.name("worker")
                    .value(
                            report.worker().isPresent()
                                    ? Integer.valueOf(report.worker().getAsInt())
                                    : null)
                    .name("description")
                    .value(node.task().get().description());
            json.name("failure")
                    .value(report.failure() == null ? "" : FailureText.messageOf(report.failure()))
                    .name("edges")
                    .beginArray();
            for (Edge<TaskSlot<?>> edge : node.edges()) {
                json.beginArray()
                        .value(requireNonNull(places.get(edge.target())))
                        .value(edge.kind().phrase())
                        .value(edge.cause())
                        .endArray();
            }
            json.endArray().endObject();
        }
        json.endArray().endObject();
    }

    private List<CriticalPath.Step> steps(List<TaskReport> inOrder, Map<TaskSlot<?>, Integer> places) {
        return Streams.zip(
                        inOrder.stream(),
                        plan.nodes().stream(),
                        (report, node) -> new CriticalPath.Step(
                                report.end() - report.start(),
                                node.edges().stream()
                                        .map(edge -> requireNonNull(places.get(edge.target())))
                                        .toList()))
                .toList();
    }
}
