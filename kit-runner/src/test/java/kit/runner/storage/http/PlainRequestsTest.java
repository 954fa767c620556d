package kit.runner.storage.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import kit.net.Http;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Talks to a server on loopback. */
class PlainRequestsTest {
    private final List<String> paths = new CopyOnWriteArrayList<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final HttpConnections connections = new HttpConnections(new Properties());
    private final Http http = new PlainRequests(connections);
    private HttpServer server;

    @TempDir
    Path dir;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                String path = exchange.getRequestURI().getPath();
                paths.add(path);
                if (path.equals("/silent")) {
                    Uninterruptibles.awaitUninterruptibly(ended);
                }
                exchange.getResponseHeaders().add("Location", "/busy");
                exchange.getResponseHeaders().add("Retry-After", "0");
                int status = switch (path) {
                    case "/moved" -> 302;
                    case "/busy" -> paths.size() < 3 ? 503 : 200;
                    case "/missing" -> 404;
                    default -> 200;
                };
                exchange.sendResponseHeaders(status, 0);
                exchange.getResponseBody().write("content".getBytes(UTF_8));
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        ended.countDown();
        connections.close();
        server.stop(0);
    }

    private URI at(String path) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
    }

    @Test
    void aDownloadFollowsRedirectsAndOutlastsATemporaryFailure() throws IOException {
        http.download(at("/moved"), dir.resolve("file"), 7);
        assertThat(dir.resolve("file")).hasContent("content");
        assertThat(paths).containsExactly("/moved", "/busy", "/busy");
    }

    @Test
    void aDownloadFailsIfItIsRefusedOrTooLong() {
        assertThatThrownBy(() -> http.download(at("/missing"), dir.resolve("file"), 7))
                .hasMessage("it answered 404");
        assertThatThrownBy(() -> http.download(at("/file"), dir.resolve("file"), 6))
                .hasMessage("it sends more than 6 bytes");
    }

    @Test
    void aPostIsSentOnce() throws IOException {
        assertThat(http.post(at("/busy"), Map.of(), Optional.empty(), Duration.ofMinutes(1)))
                .isEqualTo(new Http.Reply(503, "content"));
        assertThat(paths).hasSize(1);
    }

    @Test
    void aSilentServerIsGivenUpAtTheTimeLimit() {
        assertThatThrownBy(() -> http.post(at("/silent"), Map.of(), Optional.empty(), Duration.ofMillis(50)))
                .hasMessage("it is too slow");
    }

    @Test
    void anInterruptEndsARequest() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> http.post(at("/silent"), Map.of(), Optional.empty(), Duration.ofDays(1)))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
