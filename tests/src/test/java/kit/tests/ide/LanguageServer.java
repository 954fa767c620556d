package kit.tests.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import kit.tests.harness.Io;

/** Eclipse's JDT Language Server on a project's directory, spoken to as VS Code does. */
final class LanguageServer implements AutoCloseable {
    private static final Gson JSON = new Gson();
    private static final long PATIENCE_SECONDS = 180;

    private final Path root;
    private final Process process;
    private final Map<Integer, CompletableFuture<JsonObject>> answers = new ConcurrentHashMap<>();
    private final Map<Path, List<String>> errors = new ConcurrentHashMap<>();
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private int lastId;

    /** The server gets the settings that kit wrote for VS Code. */
    LanguageServer(Path installed, Path jdk, Path root) throws Exception {
        this.root = root;
        Path data = Files.createTempDirectory(root.getParent(), "server");
        Path launcher = MoreFiles.listFiles(installed.resolve("plugins")).stream()
                .filter(jar -> jar.getFileName().toString().startsWith("org.eclipse.equinox.launcher_"))
                .findFirst()
                .orElseThrow();
        // Without a recent list of Gradle's versions, the server would try to download one.
        Files.writeString(
                Files.createDirectories(data.resolve("tooling/gradle")).resolve("versions.json"), "[]");
        ProcessBuilder builder = new ProcessBuilder(
                        jdk.resolve("bin/java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmx1g",
                        "-Duser.home=" + data,
                        "-Declipse.application=org.eclipse.jdt.ls.core.id1",
                        "-Declipse.product=org.eclipse.jdt.ls.core.product",
                        "-Dosgi.sharedConfiguration.area=" + installed.resolve("config_linux"),
                        "-Dosgi.sharedConfiguration.area.readOnly=true",
                        "-Dosgi.configuration.cascaded=true",
                        "--add-modules=ALL-SYSTEM",
                        "--add-opens=java.base/java.util=ALL-UNNAMED",
                        "--add-opens=java.base/java.lang=ALL-UNNAMED",
                        "-jar",
                        launcher.toString(),
                        "-configuration",
                        data.resolve("configuration").toString(),
                        "-data",
                        data.resolve("workspace").toString())
                .redirectError(data.resolve("log").toFile());
        builder.environment().put("XDG_CACHE_HOME", data.toString());
        process = builder.start();
        Thread reader = new Thread(this::readAll);
        reader.setDaemon(true);
        reader.start();
    }

    LanguageServer start() throws Exception {
        JsonElement settings = JsonParser.parseString(Files.readString(root.resolve(".vscode/settings.json")));
        ask(
                "initialize",
                Map.of(
                        "rootUri",
                        root.toUri().toString(),
                        "capabilities",
                        Map.of(),
                        "initializationOptions",
                        Map.of("settings", settings)));
        send(Map.of("method", "initialized", "params", Map.of()));
        ready.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        return this;
    }

    /** Builds all projects, and waits until the server has published these errors and no others. Each follows its file's path. */
    void expectErrors(String... expected) throws Exception {
        ask("java/buildWorkspace", true);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS / 6);
        while (!errors().equals(List.of(expected)) && System.nanoTime() < deadline) {
            Thread.sleep(100);
        }
        assertThat(errors()).containsExactly(expected);
    }

    private List<String> errors() {
        return errors.entrySet().stream()
                .flatMap(file -> file.getValue().stream().map(error -> root.relativize(file.getKey()) + ": " + error))
                .sorted()
                .toList();
    }

    /** Tells of changed files, as VS Code's file watcher does. */
    void changed(String... files) throws IOException {
        send(Map.of(
                "method",
                "workspace/didChangeWatchedFiles",
                "params",
                Map.of(
                        "changes",
                        Stream.of(files)
                                .map(file ->
                                        Map.of("uri", root.resolve(file).toUri().toString(), "type", 2))
                                .toList())));
    }

    /** Opens the file, and asks for such as completion or hover at the end of the first match of the text. */
    String at(String file, String text, String request) throws Exception {
        String source = Files.readString(root.resolve(file));
        assertThat(source).contains(text);
        List<String> lines = source.substring(0, source.indexOf(text) + text.length())
                .lines()
                .toList();
        Map<String, String> document = Map.of("uri", root.resolve(file).toUri().toString());
        send(Map.of(
                "method",
                "textDocument/didOpen",
                "params",
                Map.of(
                        "textDocument",
                        Map.of("uri", document.get("uri"), "languageId", "java", "version", 1, "text", source))));
        JsonElement answer = ask(
                "textDocument/" + request,
                Map.of(
                        "textDocument",
                        document,
                        "position",
                        Map.of(
                                "line",
                                lines.size() - 1,
                                "character",
                                Iterables.getLast(lines).length())));
        send(Map.of("method", "textDocument/didClose", "params", Map.of("textDocument", document)));
        return answer.toString();
    }

    private JsonElement ask(String method, Object parameters) throws Exception {
        CompletableFuture<JsonObject> answer = new CompletableFuture<>();
        answers.put(++lastId, answer);
        send(Map.of("id", lastId, "method", method, "params", parameters));
        JsonObject message = answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertThat(message.get("error")).isNull();
        return message.get("result");
    }

    private synchronized void send(Map<String, Object> fields) throws IOException {
        JsonObject message = JSON.toJsonTree(fields).getAsJsonObject();
        message.addProperty("jsonrpc", "2.0");
        byte[] body = message.toString().getBytes(UTF_8);
        process.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        process.getOutputStream().write(body);
        process.getOutputStream().flush();
    }

    private void readAll() {
        try (DataInputStream in = new DataInputStream(process.getInputStream())) {
            while (true) {
                StringBuilder header = new StringBuilder();
                while (!header.toString().endsWith("\r\n\r\n")) {
                    header.append((char) in.readUnsignedByte());
                }
                int length = Integer.parseInt(header.toString().replaceFirst("(?s).*Content-Length: (\\d+).*", "$1"));
                take(JsonParser.parseString(new String(in.readNBytes(length), UTF_8))
                        .getAsJsonObject());
            }
        } catch (IOException | RuntimeException e) {
            ready.completeExceptionally(e);
            answers.values().forEach(answer -> answer.completeExceptionally(e));
        }
    }

    private void take(JsonObject message) throws IOException {
        if (!message.has("method")) {
            answers.get(message.get("id").getAsInt()).complete(message);
        } else if (message.has("id")) {
            send(Map.of("id", message.get("id"), "result", Map.of()));
        } else if (message.get("method").getAsString().equals("textDocument/publishDiagnostics")) {
            JsonObject found = message.getAsJsonObject("params");
            errors.put(
                    Path.of(URI.create(found.get("uri").getAsString())),
                    found.getAsJsonArray("diagnostics").asList().stream()
                            .map(JsonElement::getAsJsonObject)
                            .filter(diagnostic -> diagnostic.get("severity").getAsInt() == 1)
                            .map(diagnostic -> diagnostic.get("message").getAsString())
                            .toList());
        } else if (message.toString().contains("\"ServiceReady\"")) {
            ready.complete(null);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        Io.run(process.destroyForcibly()::waitFor);
    }
}
