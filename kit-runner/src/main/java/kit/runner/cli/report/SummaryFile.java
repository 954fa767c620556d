package kit.runner.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import kit.runner.engine.execute.Reason;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.remote.RemotePiece;
import kit.runner.storage.remote.RemoteOutcome;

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
        if (!task.remotePieces().isEmpty()) {
            json.name("remote").beginArray();
            for (RemotePiece piece : task.remotePieces()) {
                write(json, piece);
            }
            json.endArray();
        }
    }

    private static void write(JsonWriter json, RemotePiece piece) throws IOException {
        RemoteOutcome outcome =
                piece.outcome().orElse(new RemoteOutcome(0, "here", false, Duration.ZERO, Duration.ZERO, 0, 0));
        json.beginObject()
                .name("name")
                .value(piece.name())
                .name("where")
                .value(outcome.server())
                .name("cached")
                .value(outcome.cached());
        json.name("queueMs")
                .value(JsonFile.millis(piece.waited().plus(outcome.queued()).toNanos()));
        json.name("transferMs").value(JsonFile.millis(outcome.transfer().toNanos()));
        json.name("totalMs")
                .value(JsonFile.millis(piece.waited().plus(piece.took()).toNanos()));
        json.name("sentBytes")
                .value(outcome.sentBytes())
                .name("receivedBytes")
                .value(outcome.receivedBytes())
                .endObject();
    }
}
