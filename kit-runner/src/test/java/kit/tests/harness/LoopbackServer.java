package kit.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/** Serves a directory on loopback and takes uploads into it, unless a test gives it another handler. */
public final class LoopbackServer implements AutoCloseable {
    /** Each request's method, path and headers. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final Path dir;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile HttpHandler handler = this::serve;

    static {
        // Or each reply waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    public LoopbackServer(Path dir) throws IOException {
        this(dir, HttpServer.create());
    }

    private LoopbackServer(Path dir, HttpServer server) throws IOException {
        this.dir = dir;
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                        + exchange.getRequestHeaders().entrySet());
                handler.handle(exchange);
            }
        });
        server.start();
    }

    public static LoopbackServer secure(Path dir, SSLContext tls) throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new LoopbackServer(dir, server);
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:" + port();
    }

    /** The handler takes the requests whose "METHOD /path" matches. The others are served as usual. */
    public void on(String pattern, HttpHandler special) {
        handler = exchange -> {
            if ((exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath()).matches(pattern)) {
                special.handle(exchange);
            } else {
                serve(exchange);
            }
        };
    }

    public void recover() {
        handler = this::serve;
    }

    public void serve(HttpExchange exchange) throws IOException {
        Path file = dir.resolve(exchange.getRequestURI().getPath().substring(1));
        if (exchange.getRequestMethod().equals("PUT")) {
            Files.createDirectories(file.getParent());
            Files.write(file, exchange.getRequestBody().readAllBytes());
            exchange.sendResponseHeaders(201, -1);
        } else if (Files.isRegularFile(file)) {
            exchange.sendResponseHeaders(200, Files.size(file));
            Files.copy(file, exchange.getResponseBody());
        } else {
            exchange.sendResponseHeaders(404, -1);
        }
    }

    public static HttpHandler reply(int status, String body) {
        return exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : body.length());
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        };
    }

    /** Redirects to the same path below the prefix. */
    public static HttpHandler redirect(int status, String prefix) {
        return exchange -> {
            exchange.getResponseHeaders()
                    .add("Location", prefix + exchange.getRequestURI().getPath());
            reply(status, "").handle(exchange);
        };
    }

    /** A reply with status 200 that never ends. */
    public static HttpHandler endless(int bytesAtOnce, long pauseMillis) {
        return exchange -> {
            exchange.sendResponseHeaders(200, 0);
            try {
                while (true) {
                    exchange.getResponseBody().write(new byte[bytesAtOnce]);
                    exchange.getResponseBody().flush();
                    Thread.sleep(pauseMillis);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
