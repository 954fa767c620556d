package kit.ship.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import kit.runner.storage.http.HttpConnections;
import kit.runner.storage.http.PlainRequests;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uploads to a mock of the Portal's Publisher API on loopback. */
class PortalUploadTest {
    private final Queue<String> replies = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer portal;

    @TempDir
    Path dir;

    @BeforeEach
    void start() throws IOException {
        portal = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        portal.createContext("/", exchange -> {
            try (exchange) {
                requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                        + exchange.getRequestHeaders().getFirst("Authorization") + " "
                        + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                String[] reply = replies.remove().replace('\'', '"').split(" ", 2);
                exchange.getResponseHeaders().add("Location", "/elsewhere");
                exchange.sendResponseHeaders(Integer.parseInt(reply[0]), 0);
                exchange.getResponseBody().write(reply[1].getBytes(UTF_8));
            }
        });
        portal.start();
    }

    @AfterEach
    void stop() {
        portal.stop(0);
    }

    private String upload(boolean automatic, String... answers) throws Exception {
        replies.addAll(List.of(answers));
        Path bundle = Files.writeString(dir.resolve("demo.zip"), "the bundle");
        try (HttpConnections connections = new HttpConnections(new Properties())) {
            return new PortalUpload(
                            new PlainRequests(connections),
                            "http://127.0.0.1:" + portal.getAddress().getPort(),
                            "me:secret",
                            bundle,
                            automatic,
                            Duration.ofMinutes(1))
                    .run(dir);
        }
    }

    @Test
    void itSendsTheBundleAsAFormAndWaitsForTheVerdict() throws Exception {
        assertThat(upload(false, "201 id-1", "503 busy", "200 {'deploymentState': 'VALIDATED'}"))
                .contains("id-1 is valid");
        assertThat(requests.get(0))
                .startsWith(
                        "POST /api/v1/publisher/upload?name=demo.zip&publishingType=USER_MANAGED Bearer bWU6c2VjcmV0 ")
                .contains("name=\"bundle\"", "\r\n\r\nthe bundle\r\n--");
        assertThat(requests.get(2)).startsWith("POST /api/v1/publisher/status?id=id-1 Bearer ");
    }

    @Test
    void anAutomaticReleaseWaitsBeyondValidation() throws Exception {
        assertThat(upload(
                        true,
                        "201 id-1",
                        "200 {'deploymentState': 'VALIDATED'}",
                        "200 {'deploymentState': 'PUBLISHING'}"))
                .contains("is releasing it");
    }

    @Test
    void aRefusalShowsThePortalsReasons() {
        assertThatThrownBy(
                        () -> upload(
                                false,
                                "201 id-1",
                                "200 {'deploymentState': 'FAILED', 'errors': {'pkg:maven/g/a@1': ['Javadocs must be provided']}}"))
                .hasMessageContainingAll("refused", "g/a@1", "Javadocs must be provided");
    }

    @Test
    void aRedirectIsNotFollowed() {
        assertThatThrownBy(() -> upload(false, "307 moved")).hasMessageContaining("status 307");
        assertThat(requests).hasSize(1);
    }

    @Test
    void theTokenGoesOverPlainHttpOnlyToLoopback() {
        assertThatThrownBy(() -> PortalUpload.checkedUrl("http://portal.example.com"))
                .hasMessageContaining("https");
        assertThat(PortalUpload.checkedUrl("https://portal.example.com/")).isEqualTo("https://portal.example.com");
    }
}
