package kit.runner.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import kit.runner.engine.execute.Reason;
import kit.runner.engine.execute.TaskReport;

/**
 * What {@code --profile} writes: Chrome's trace event format, with a complete event for each task, in the row of the
 * thread that ran it.
 */
public record TraceFile(List<TaskReport> tasks) {
    public void write(Path file) throws IOException {
        try (JsonWriter json = new JsonWriter(JsonFile.open(file))) {
            json.beginObject()
                    .name("displayTimeUnit")
                    .value("ms")
                    .name("traceEvents")
                    .beginArray();
            List<TaskReport> taken =
                    tasks.stream().filter(task -> task.worker().isPresent()).toList();
            for (int worker : taken.stream()
                    .map(task -> task.worker().getAsInt())
                    .distinct()
                    .toList()) {
                start(json, "thread_name", "M", worker)
                        .name("args")
                        .beginObject()
                        .name("name")
                        .value("worker " + (worker + 1))
                        .endObject()
                        .endObject();
            }
            span(
                            json,
                            "configure and plan",
                            0,
                            0,
                            taken.stream().mapToLong(TaskReport::start).min().orElse(0))
                    .endObject();
            for (TaskReport task : taken) {
                span(json, task.path(), task.worker().getAsInt(), task.start(), task.end())
                        .name("cat")
                        .value(task.outcome().name())
                        .name("args")
                        .beginObject();
                json.name("reasons")
                        .value(task.reasons().stream().map(Reason::text).collect(Collectors.joining("; ")))
                        .endObject()
                        .endObject();
            }
            json.endArray().endObject();
        }
    }

    private static JsonWriter start(JsonWriter json, String name, String phase, int worker) throws IOException {
        return json.beginObject()
                .name("name")
                .value(name)
                .name("ph")
                .value(phase)
                .name("pid")
                .value(1)
                .name("tid")
                .value(worker + 1);
    }

    private static JsonWriter span(JsonWriter json, String name, int worker, long start, long end) throws IOException {
        return start(json, name, "X", worker)
                .name("ts")
                .value(start / 1000)
                .name("dur")
                .value(end / 1000 - start / 1000);
    }
}
