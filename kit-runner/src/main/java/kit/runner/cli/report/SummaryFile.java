package kit.runner.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.runner.engine.execute.Reason;
import kit.runner.engine.execute.TaskReport;

/** What {@code --summary} writes. Scripts read it, so fields may be added but never changed or removed. */
public record SummaryFile(int registered, int realized, int compiledBuildFiles, List<TaskReport> tasks) {
    public void write(Path file) throws IOException {
        try (JsonWriter json = new JsonWriter(JsonFile.open(file))) {
            json.setIndent(" ");
            json.beginObject();
            json.name("registered")
                    .value(registered)
                    .name("realized")
                    .value(realized)
                    .name("compiledBuildFiles")
                    .value(compiledBuildFiles);
            json.name("tasks").beginArray();
            for (TaskReport task : tasks) {
                writeFields(json.beginObject(), task);
                json.endObject();
            }
            json.endArray().endObject();
        }
    }

    static void writeFields(JsonWriter json, TaskReport task) throws IOException {
        json.name("path")
                .value(task.path())
                .name("outcome")
                .value(task.outcome().name());
        json.name("startMs").value(JsonFile.millis(task.start())).name("endMs").value(JsonFile.millis(task.end()));
        json.name("reasons").beginArray();
        for (Reason reason : task.reasons()) {
            json.value(reason.text());
        }
        json.endArray().name("details").beginObject();
        for (Map.Entry<String, Long> detail : task.details().entrySet()) {
            json.name(detail.getKey()).value(detail.getValue());
        }
        json.endObject();
    }
}
