package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Container images are read back with skopeo, and pushed to a real registry on loopback. Runtime images are started. */
class ImagesTest {
    private static final String APPLICATION = """
            project.version().set("1.0");
            var app = project.apply(JavaApplication.class);
            app.mainClass.set("p.Main");
            app.dependencies.implementation("org.apache.commons:commons-lang3:3.17.0");
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @BeforeEach
    void program() {
        kit.write("src/main/java/p/Main.java", """
                package p;
                public class Main {
                    public static void main(String[] args) {
                        System.out.println(org.apache.commons.lang3.StringUtils.capitalize("hello ") + java.sql.JDBCType.BLOB);
                    }
                }
                """);
    }

    private JsonObject inspect(String... arguments) {
        return JsonParser.parseString(kit.launch(
                                ".",
                                Stream.concat(Stream.of("skopeo", "inspect"), Stream.of(arguments))
                                        .toArray(String[]::new))
                        .await()
                        .exits(0)
                        .out())
                .getAsJsonObject();
    }

    @Test
    void theTarIsReproducibleAndAnEditChangesOneLayer() {
        Installed.program("skopeo");
        kit.build(
                APPLICATION
                        + "var image = project.apply(kit.ship.ContainerImage.class); image.baseImage.set(\"scratch\"); image.ports.add(\"8080\");");
        kit.run("containerImage");
        Map<String, String> first = kit.contents("build/container");
        JsonObject before = inspect("--config", "docker-archive:build/container/image.tar");
        assertThat(before.get("config").toString())
                .contains(
                        "8080/tcp",
                        "[\"java\",\"-cp\",\"/app/lib/demo-1.0.jar:/app/lib/commons-lang3-3.17.0.jar\",\"p.Main\"]");
        kit.run("containerImage", "--rerun");
        assertThat(kit.contents("build/container").equals(first)).isTrue();
        kit.edit("src/main/java/p/Main.java", "hello", "hi").run("containerImage");
        List<JsonElement> layers = inspect("--config", "docker-archive:build/container/image.tar")
                .getAsJsonObject("rootfs")
                .getAsJsonArray("diff_ids")
                .asList();
        assertThat(layers)
                .hasSize(2)
                .filteredOn(before.getAsJsonObject("rootfs").getAsJsonArray("diff_ids")::contains)
                .containsExactly(layers.get(0));
    }

    @Test
    void itPushesToARegistryAndBuildsOnAnImageThere() throws IOException {
        Installed.program("skopeo");
        Installed.program("docker-registry");
        String host;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            host = "127.0.0.1:" + free.getLocalPort();
        }
        kit.write(
                "../registry.yml",
                "version: 0.1\nstorage: {filesystem: {rootdirectory: " + kit.file("../registry") + "}}\nhttp: {addr: \""
                        + host + "\"}\n");
        kit.build(APPLICATION + """
                var image = project.apply(kit.ship.ContainerImage.class);
                image.image.set(project.property("image"));
                image.baseImage.set(project.property("base").orElse("scratch"));
                image.tags.add("latest");
                image.allowInsecureRegistries.set(true);
                """);
        try (Running registry = kit.launch(".", "docker-registry", "serve", "../registry.yml")) {
            registry.awaitOutput("listening on");
            kit.run("pushImage", "-Pimage=" + host + "/base:1")
                    .says(inspect("--tls-verify=false", "docker://" + host + "/base:latest")
                            .get("Digest")
                            .getAsString());
            kit.write("src/main/container/etc/motd", "hello")
                    .run("pushImage", "-Pbase=" + host + "/base:1", "-Pimage=" + host + "/app:1");
            assertThat(inspect("--tls-verify=false", "docker://" + host + "/app:1")
                            .getAsJsonArray("Layers"))
                    .hasSize(5);
            kit.write("../docker/config.json", "{\"credHelpers\": {\"" + host + "\": \"none\"}}")
                    .env("DOCKER_CONFIG", kit.file("../docker").toString())
                    .tryRun("pushImage", "-Pimage=" + host + "/app:2")
                    .says("docker-credential-none");
            kit.tryRun("pushImage", "--offline", "-Pimage=" + host + "/app:1")
                    .exits(1)
                    .says("offline");
        }
    }

    @Test
    void aRuntimeImageStartsWithNoOtherJavaAndHasOnlyTheModulesInUse() {
        kit.build(
                APPLICATION
                        + "project.apply(kit.ship.RuntimeImage.class).extraModules.set(List.of()); app.moreScripts.put(\"other\", \"p.Main\");");
        kit.run("runtimeImage");
        kit.run("runtimeImage").upToDate(":runtimeImage");
        for (String script : List.of("demo", "other")) {
            kit.launch(".", "env", "JAVA_HOME=/none", "build/image/demo/bin/" + script)
                    .await()
                    .exits(0)
                    .says("Hello BLOB");
        }
        assertThat(kit.read("build/image/demo/release")).contains("java.sql").doesNotContain("jdk.compiler");
    }
}
