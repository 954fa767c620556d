package kit.testkit;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.Outcome;

/**
 * How one run of a {@link SampleBuild} ended.
 *
 * <pre>{@code
 * BuildResult result = build.run("check");
 * assertEquals(Outcome.UP_TO_DATE, result.outcome(":test"), result.reasons(":test").toString());
 * }</pre>
 */
public final class BuildResult {
    private final int exitCode;
    private final String output;
    private final Map<String, JsonObject> tasks = new LinkedHashMap<>();

    BuildResult(int exitCode, String output, String summary) {
        this.exitCode = exitCode;
        this.output = output;
        for (JsonElement task :
                JsonParser.parseString(summary).getAsJsonObject().getAsJsonArray("tasks")) {
            tasks.put(task.getAsJsonObject().get("path").getAsString(), task.getAsJsonObject());
        }
    }

    /** 0 for success, 1 if a task failed, 2 if nothing could run. */
    public int exitCode() {
        return exitCode;
    }

    /** All that the tasks and kit printed. */
    public String output() {
        return output;
    }

    /** The paths of the scheduled tasks, in the order they ended. */
    public List<String> tasks() {
        return List.copyOf(tasks.keySet());
    }

    /**
     * The outcome of the task with this path, such as {@code :app:jar}.
     *
     * @throws AssertionError if the task was not scheduled
     */
    public Outcome outcome(String path) {
        return Outcome.valueOf(task(path).get("outcome").getAsString());
    }

    /**
     * Why the task ran or did not, such as {@code src/A.java changed}.
     *
     * @throws AssertionError if the task was not scheduled
     */
    public List<String> reasons(String path) {
        List<String> reasons = new ArrayList<>();
        task(path).getAsJsonArray("reasons").forEach(reason -> reasons.add(reason.getAsString()));
        return List.copyOf(reasons);
    }

    private JsonObject task(String path) {
        JsonObject task = tasks.get(path.startsWith(":") ? path : ":" + path);
        if (task == null) {
            throw new AssertionError(path + " was not scheduled. These were: " + tasks());
        }
        return task;
    }
}
