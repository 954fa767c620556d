package kit.runner.engine.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.hash.Hashing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.zip.GZIPOutputStream;
import kit.runner.engine.console.Console;
import kit.runner.storage.http.HttpConnections;
import kit.runner.storage.http.PlainRequests;
import kit.tests.harness.LoopbackServer;
import kit.tests.harness.RecordingTerminal;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mock answers {@code /v3/assets/latest} with a list of BinaryAssetView, as Adoptium's API description has it. */
class JdkDownloadTest {
    private static final AdoptiumSystem LINUX = new AdoptiumSystem("linux", "x64");

    @TempDir
    Path dir;

    private final HttpConnections connections = new HttpConnections(new Properties());
    private LoopbackServer server;

    @BeforeEach
    void start() throws IOException {
        server = new LoopbackServer(Files.createDirectories(dir.resolve("site/v3/assets/latest/21"))
                .resolve("../../../..")
                .normalize());
    }

    @AfterEach
    void stop() throws Exception {
        server.close();
        connections.close();
    }

    private static byte[] archive(String top, String version, String... more) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
            List<String> names = new ArrayList<>(List.of(top + "/release", top + "/bin/java", top + "/bin/javac"));
            names.addAll(List.of(more));
            for (String name : names) {
                byte[] content = ("JAVA_VERSION=\"" + version + "\"\n").getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(name);
                entry.setSize(content.length);
                entry.setMode(0755);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    /** The sum is that of {@code announced}. */
    private void offer(byte[] served, byte[] announced) throws IOException {
        Files.write(dir.resolve("site/jdk.tar.gz"), served);
        String asset = """
                {"release_name": "jdk-21.0.1+12", "vendor": "eclipse", "version": {"major": 21},
                 "binary": {"os": "%s", "architecture": "x64", "image_type": "%s", "jvm_impl": "hotspot", "heap_size": "normal",
                  "package": {"name": "jdk.tar.gz", "link": "%s", "size": 1, "checksum": "%s"}}}""";
        String sum = Hashing.sha256().hashBytes(announced).toString();
        reply("["
                + String.join(
                        ",",
                        asset.formatted("mac", "jdk", "wrong", sum),
                        asset.formatted("linux", "jre", "wrong", sum),
                        asset.formatted("linux", "jdk", server.url() + "/jdk.tar.gz", sum))
                + "]");
    }

    private void reply(String text) throws IOException {
        Files.writeString(dir.resolve("site/v3/assets/latest/21/hotspot"), text);
    }

    private Path fetch() {
        return new JdkDownload(dir.resolve("jdks"), LINUX)
                .fetch(
                        21,
                        server.url() + "/",
                        () -> new PlainRequests(connections),
                        new Console(new RecordingTerminal(false), Console.Level.QUIET));
    }

    private void refused(String reason) {
        assertThatThrownBy(this::fetch)
                .hasMessageContainingAll("JDK 21 could not be downloaded", reason, "kit.jdk.url");
        assertThat(dir.resolve("jdks").toFile().list()).containsExactly(".downloads");
        assertThat(dir.resolve("jdks/.downloads").toFile().list()).containsExactly("temurin-21-linux-x64.lock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdk-21", "jdk-21/Contents/Home"})
    void itIsFetchedOnceAndCanBeRun(String top) throws IOException {
        byte[] good = archive(top, "21.0.1");
        offer(good, good);
        Path home = fetch();
        assertThat(home.resolve("bin/java")).isExecutable();
        assertThat(fetch()).isEqualTo(home);
        assertThat(server.requests)
                .hasSize(2)
                .first()
                .asString()
                .contains("hotspot?os=linux&architecture=x64&image_type=jdk&vendor=eclipse");
        assertThat(new JdkDownload(dir.resolve("jdks"), LINUX).installed()).hasSize(1);
        assertThat(new JdkDownload(dir.resolve("jdks"), new AdoptiumSystem("alpine-linux", "x64")).installed())
                .isEmpty();
    }

    @Test
    void whatIsWrongIsNamedAndLeavesNothing() throws IOException {
        byte[] good = archive("jdk-21", "21.0.1");
        byte[] cut = Arrays.copyOf(good, good.length / 2);
        offer(cut, good);
        refused("SHA-256 checksum");
        offer(cut, cut);
        refused("cannot unpack");
        byte[] escaping = archive("jdk-21", "21.0.1", "../../../../outside");
        offer(escaping, escaping);
        refused("outside its destination");
        assertThat(dir.resolve("outside")).doesNotExist();
        byte[] other = archive("jdk-17", "17.0.9");
        offer(other, other);
        refused("holds no JDK 21");
        reply("[]");
        refused("it has none for linux-x64");
        reply("<html>Sign in</html>");
        refused("not the list");
        reply("[{\"binary\": {\"package\": {\"link\": \"/jdk.tar.gz\", \"checksum\": null}}}]");
        refused("no checksum");
    }

    @ParameterizedTest
    @CsvSource({
        "osx-aarch_64,false,mac-aarch64",
        "windows-x86_64,false,windows-x64",
        "linux-x86_64,true,alpine-linux-x64"
    })
    void systemsHaveAdoptiumsNames(String classifier, boolean alpine, String name) {
        assertThat(AdoptiumSystem.of(classifier, alpine)).hasToString(name);
    }
}
