package kit.tests.java;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import kit.tests.harness.Io;

/** Serves a directory as a Maven repository on loopback, and takes uploads. It also answers as a proxy for itself. */
final class RepositoryServer implements AutoCloseable {
    /** How the next request for a jar goes wrong. */
    enum Fault {
        UNAVAILABLE,
        CUT_SHORT
    }

    final List<String> requests = new CopyOnWriteArrayList<>();
    final Queue<Fault> faults = new ConcurrentLinkedQueue<>();
    final AtomicInteger mostAtOnce = new AtomicInteger();
    volatile String credentials = "";
    volatile long jarDelayMillis;

    private final Path dir;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger active = new AtomicInteger();

    RepositoryServer(Path dir) {
        this.dir = dir;
        server = Io.get(() -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));
        server.createContext("/", exchange -> {
            try (exchange) {
                answer(exchange);
            }
        });
        server.setExecutor(threads);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    String url() {
        return "http://127.0.0.1:" + port();
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
        byte[] body = exchange.getRequestBody().readAllBytes();
        Path file = dir.resolve(exchange.getRequestURI().getPath().substring(1));
        String expected = "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
        if (!credentials.isEmpty()
                && !expected.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                && !credentials.equals(exchange.getRequestHeaders().getFirst("Token"))) {
            exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"test\"");
            exchange.sendResponseHeaders(401, -1);
        } else if (exchange.getRequestMethod().equals("PUT")) {
            Files.createDirectories(file.getParent());
            Files.write(file, body);
            exchange.sendResponseHeaders(201, -1);
        } else if (!exchange.getRequestMethod().equals("GET") || !Files.isRegularFile(file)) {
            exchange.sendResponseHeaders(Files.isRegularFile(file) ? 200 : 404, -1);
        } else {
            send(exchange, Files.readAllBytes(file), file.toString().endsWith(".jar"));
        }
    }

    private void send(HttpExchange exchange, byte[] content, boolean jar) throws IOException {
        Fault fault = jar ? faults.poll() : null;
        if (jar) {
            mostAtOnce.accumulateAndGet(active.incrementAndGet(), Math::max);
            Io.run(() -> Thread.sleep(jarDelayMillis));
            active.decrementAndGet();
        }
        exchange.sendResponseHeaders(fault == Fault.UNAVAILABLE ? 503 : 200, content.length);
        exchange.getResponseBody().write(content, 0, fault == Fault.CUT_SHORT ? content.length / 2 : content.length);
        exchange.getResponseBody().flush();
        if (fault == Fault.CUT_SHORT) {
            throw new IOException("the server drops the connection");
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
