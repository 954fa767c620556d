package kit.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kit.api.Outcome;

/** How a run ended. The methods that return the result itself are assertions. */
public record Result(int exitCode, String out, String err, JsonObject summary) {
    Result withSummary(Path file) {
        return Files.exists(file)
                ? new Result(
                        exitCode,
                        out,
                        err,
                        JsonParser.parseString(Io.get(() -> Files.readString(file)))
                                .getAsJsonObject())
                : this;
    }

    public Result exits(int expected) {
        assertThat(exitCode).as("the exit code, after:%n%s%s", out, err).isEqualTo(expected);
        return this;
    }

    /** On either stream. */
    public Result says(String... texts) {
        assertThat(out + err).contains(texts);
        return this;
    }

    public Result neverSays(String... texts) {
        assertThat(out + err).doesNotContain(texts);
        return this;
    }

    public Result outcome(Outcome expected, String... paths) {
        for (String path : paths) {
            assertThat(task(path).get("outcome").getAsString())
                    .as("%s, for %s", path, reasons(path))
                    .isEqualTo(expected.name());
        }
        return this;
    }

    public Result executed(String... paths) {
        return outcome(Outcome.EXECUTED, paths);
    }

    public Result upToDate(String... paths) {
        return outcome(Outcome.UP_TO_DATE, paths);
    }

    public Result before(String first, String second) {
        assertThat(task(first).get("endMs").getAsDouble())
                .as("%s ends before %s starts", first, second)
                .isLessThanOrEqualTo(task(second).get("startMs").getAsDouble());
        return this;
    }

    /** The scheduled tasks, in the order they ended. */
    public List<String> tasks() {
        return all().map(task -> task.get("path").getAsString()).toList();
    }

    public List<String> tasks(Outcome outcome) {
        return all().filter(task -> task.get("outcome").getAsString().equals(outcome.name()))
                .map(task -> task.get("path").getAsString())
                .toList();
    }

    public List<String> reasons(String path) {
        return task(path).getAsJsonArray("reasons").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    public long detail(String path, String name) {
        return task(path).getAsJsonObject("details").get(name).getAsLong();
    }

    public double millis(String path) {
        return task(path).get("endMs").getAsDouble() - task(path).get("startMs").getAsDouble();
    }

    /** A number at the top of the summary, such as "realized". */
    public int count(String name) {
        return summary.get(name).getAsInt();
    }

    private Stream<JsonObject> all() {
        return summary.getAsJsonArray("tasks").asList().stream().map(JsonElement::getAsJsonObject);
    }

    private JsonObject task(String path) {
        return all().filter(task -> task.get("path").getAsString().equals(path))
                .findFirst()
                .orElseThrow(() -> new AssertionError(path + " is not among " + tasks() + ":\n" + err));
    }
}
