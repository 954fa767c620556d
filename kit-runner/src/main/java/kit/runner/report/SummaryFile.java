package kit.runner.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import kit.runner.execute.Reason;
import kit.runner.execute.TaskReport;
import kit.runner.files.Directories;

/** What {@code --summary} writes. Scripts read it, so fields may be added but never changed or removed. */
public record SummaryFile(int registered, int realized, int compiledBuildFiles, List<TaskReport> tasks) {
    public void write(Path file) throws IOException {
        Directories.create(requireNonNull(file.getParent()));
        try (JsonWriter json = new JsonWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(file.toFile()), UTF_8)))) {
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
                write(json, task);
            }
            json.endArray().endObject();
        }
    }

    private static void write(JsonWriter json, TaskReport task) throws IOException {
        json.beginObject()
                .name("path")
                .value(task.path())
                .name("outcome")
                .value(task.outcome().name());
        json.name("startMs").value(millis(task.start())).name("endMs").value(millis(task.end()));
        json.name("reasons").beginArray();
        for (Reason reason : task.reasons()) {
            json.value(reason.text());
        }
        json.endArray().name("details").beginObject();
        for (Map.Entry<String, Long> detail : task.details().entrySet()) {
            json.name(detail.getKey()).value(detail.getValue());
        }
        json.endObject().endObject();
    }

    private static double millis(long nanos) {
        return TimeUnit.NANOSECONDS.toMicros(nanos) / 1000.0;
    }
}
