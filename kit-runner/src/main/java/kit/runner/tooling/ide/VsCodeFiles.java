package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import com.google.common.collect.ImmutableMap;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.jdk.Jdk;
import kit.runner.client.settings.StateDirectory;

/** Writes what VS Code needs beside Eclipse's files: its settings, and tasks that build and test through kit. */
final class VsCodeFiles {
    /** Finds javac's errors and warnings in kit's output. */
    static final String PROBLEM = "^\\s*(.+?\\.java):(\\d+): (error|warning): (.*)$";

    private static final Gson JSON = new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create();

    private final Path root;
    private final IdeFiles files;
    private final Consumer<String> warnings;

    VsCodeFiles(Path root, IdeFiles files, Consumer<String> warnings) {
        this.root = root;
        this.files = files;
        this.warnings = warnings;
    }

    void write(List<IdeModule> modules, Path kitJar) throws IOException {
        edit("settings.json", settings -> {
            // With a pom.xml or build.gradle left in the project, VS Code would read that instead.
            Stream.of("java.import.maven.enabled", "java.import.gradle.enabled")
                    .filter(name -> !settings.has(name))
                    .forEach(name -> settings.addProperty(name, false));
            for (IdeModule module : modules) {
                Jdk jdk = module.compiler().jdk();
                if (jdk != null) {
                    entry(
                                    settings,
                                    "java.configuration.runtimes",
                                    "name",
                                    "JavaSE-" + EclipseSettings.level(jdk.feature()))
                            .addProperty("path", jdk.home().toString());
                }
            }
        });
        edit("tasks.json", tasks -> {
            tasks.addProperty("version", "2.0.0");
            IdeExport.TASKS.forEach(name -> describe(entry(tasks, "tasks", "label", "kit " + name), name, kitJar));
        });
        files.writeIfAbsent(root.resolve(".vscode/launch.json"), """
                {
                  "version": "0.2.0",
                  "configurations": [
                    {"type": "java", "name": "Debug Build.java", "request": "attach", "hostName": "127.0.0.1", "port": 5005}
                  ]
                }
                """);
    }

    /**
     * Updates the task's command to kit's current location. The other fields are written only once, so the user's edits
     * stay.
     */
    private void describe(JsonObject task, String name, Path kitJar) {
        List<String> arguments = List.of("run", name);
        if (task.has("type") && task.get("args") instanceof JsonArray given) {
            arguments = given.asList().stream()
                    .filter(JsonElement::isJsonPrimitive)
                    .map(JsonElement::getAsString)
                    .dropWhile(word -> !word.equals("run"))
                    .toList();
        } else {
            task.addProperty("type", "process");
            task.add("group", JSON.toJsonTree(ImmutableMap.of("kind", name, "isDefault", true)));
            task.add(
                    "problemMatcher",
                    JSON.toJsonTree(ImmutableMap.of(
                            "owner", "kit",
                            "fileLocation", List.of("autoDetect", "${workspaceFolder}"),
                            "pattern",
                                    ImmutableMap.of(
                                            "regexp", PROBLEM, "file", 1, "line", 2, "severity", 3, "message", 4))));
        }
        List<String> command = new ArrayList<>(List.of("-jar", kitJar.toString()));
        if (Files.isRegularFile(root.resolve("kitw"))) {
            command.clear();
            task.addProperty("command", "${workspaceFolder}/kitw");
            task.add("windows", JSON.toJsonTree(Map.of("command", "${workspaceFolder}\\kitw.cmd")));
        } else {
            task.addProperty("command", Jdk.running().tool("java").toString());
            task.remove("windows");
        }
        command.addAll(arguments);
        task.add("args", JSON.toJsonTree(command));
    }

    /** The object in the list that has this value for the key. It is added if there is none. */
    private static JsonObject entry(JsonObject parent, String list, String key, String value) {
        if (!(parent.get(list) instanceof JsonArray)) {
            parent.add(list, new JsonArray());
        }
        for (JsonElement element : parent.getAsJsonArray(list)) {
            if (element instanceof JsonObject object && new JsonPrimitive(value).equals(object.get(key))) {
                return object;
            }
        }
        JsonObject added = new JsonObject();
        added.addProperty(key, value);
        parent.getAsJsonArray(list).add(added);
        return added;
    }

    /** VS Code allows comments, which writing the file again would lose. Such a file is left to the user. */
    private void edit(String name, Consumer<JsonObject> change) throws IOException {
        Path file = root.resolve(".vscode").resolve(name);
        byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        String read = new String(bytes, UTF_8);
        String text = read.isBlank() ? "{}" : read;
        JsonObject before = parse(text.replaceAll(",(\\s*[}\\]])", "$1"), Strictness.LENIENT)
                .orElseGet(JsonObject::new);
        JsonObject exact = parse(text, Strictness.STRICT)
                .filter(json -> Utf8.isWellFormed(bytes))
                .orElse(null);
        JsonObject after = (exact == null ? before : exact).deepCopy();
        change.accept(after);
        if (after.equals(exact == null ? before : exact)) {
            return;
        }
        Path target = exact != null
                ? file
                : StateDirectory.of(root.toFile()).toPath().resolve("vscode").resolve(name);
        files.write(target, (JSON.toJson(after) + "\n").getBytes(UTF_8));
        if (exact == null) {
            warnings.accept(".vscode/" + name + " has comments or is not plain JSON, so kit has left it as it is.\n"
                    + "  Copy what it lacks from .kit/vscode/" + name + ".");
        }
    }

    private static Optional<JsonObject> parse(String text, Strictness strictness) {
        try {
            return Optional.ofNullable(
                    new GsonBuilder().setStrictness(strictness).create().fromJson(text, JsonObject.class));
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }
}
