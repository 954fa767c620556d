package kit.tests.cache;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import kit.api.Outcome;
import kit.runner.storage.cache.ActionResult;
import kit.runner.storage.snapshot.Hasher;
import kit.tests.harness.Installed;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedCacheTest {
    private static final String TWO_TASKS =
            "tasks.register(\"other\", Make.class, t -> t.in.set(\"in.txt\"));\n" + LocalCacheTest.BUILD;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Map<String, byte[]> stored = new ConcurrentHashMap<>();
    private final Set<String> authorizations = ConcurrentHashMap.newKeySet();
    private final CountDownLatch testOver = new CountDownLatch(1);
    private volatile String behaviour = "works";
    private HttpServer server;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(work -> new Thread(work).start());
        server.createContext("/", exchange -> {
            try (exchange) {
                answer(exchange);
            }
        });
        server.start();
        use("http://127.0.0.1:" + server.getAddress().getPort() + "/team");
        kit.write("in.txt", "abc").build(TWO_TASKS);
    }

    @AfterEach
    void stop() {
        testOver.countDown();
        server.stop(0);
    }

    private void use(String url) {
        kit.write("kit.properties", "kit.cache.timeoutSeconds=3\nkit.cache.url=" + url);
    }

    /** A strict WebDAV server: a directory must be made before anything is put in it. */
    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        authorizations.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
        byte[] body = exchange.getRequestBody().readAllBytes();
        if (behaviour.equals("hangs")) {
            Io.run(testOver::await);
        } else if (behaviour.equals("refuses")) {
            exchange.sendResponseHeaders(403, -1);
        } else if (!exchange.getRequestMethod().equals("GET")) {
            boolean allowed = exchange.getRequestMethod().equals("MKCOL")
                    || (stored.containsKey(path.replaceFirst("[^/]*$", ""))
                            && exchange.getRequestHeaders().containsKey("Content-Length"));
            if (allowed) {
                stored.put(path, body);
            }
            exchange.sendResponseHeaders(allowed ? 201 : 409, -1);
        } else if (!stored.containsKey(path) || (behaviour.equals("loses") && path.contains("/cas/"))) {
            exchange.sendResponseHeaders(404, -1);
        } else {
            byte[] content = stored.get(path).clone();
            content[content.length / 2] ^= behaviour.equals("corrupts") && path.contains("/cas/") ? 1 : 0;
            exchange.sendResponseHeaders(200, content.length);
            exchange.getResponseBody().write(content);
        }
    }

    private Sandbox forget() {
        return kit.delete("build").delete("../home/cache");
    }

    @Test
    void pushIsOffByDefaultAndWhatItWritesFollowsBazelsProtocol() {
        kit.run("make");
        assertThat(stored).isEmpty();
        forget().env("KIT_CACHE_TOKEN", "s3cret")
                .run("make", "-Pkit.cache.push=true", "-v")
                .neverSays("warning", "s3cret");
        byte[] result = stored.entrySet().stream()
                .filter(entry -> entry.getKey().matches("/team/ac/[0-9a-f]{64}"))
                .findFirst()
                .orElseThrow()
                .getValue();
        ActionResult named = ActionResult.decode(result).orElseThrow();
        byte[] blob = stored.get("/team/cas/" + named.sha256());
        assertThat(named).isEqualTo(new ActionResult(Hasher.of(blob).hex(), blob.length));
        assertThat(authorizations).contains("Bearer s3cret");
        forget().run("make", "--offline").executed(":make");
        forget().run("make").outcome(Outcome.FROM_CACHE, ":make");
    }

    @ParameterizedTest
    @ValueSource(strings = {"down", "hangs", "refuses", "loses", "corrupts"})
    void aBadServerCostsOneWarningAndNeverTheBuild(String how) {
        kit.run("make", "other", "-Pkit.cache.push=true");
        behaviour = how;
        if (how.equals("down")) {
            server.stop(0);
        }
        Result result = forget().run("make", "other", "-Pkit.cache.push=true").executed(":make", ":other");
        assertThat(result.err().lines().filter(line -> line.startsWith("warning")))
                .singleElement()
                .asString()
                .contains("127.0.0.1");
    }

    @Test
    void nginxWithWebDavAndAPasswordServes() throws IOException {
        String nginxProgram = Installed.program("nginx").toString();
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        kit.write("../nginx/users", "ci:{PLAIN}s3cret\n").write("../nginx/nginx.conf", """
                daemon off; master_process off; pid nginx.pid; error_log stderr;
                events {}
                http {
                  access_log off; client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
                  server {
                    listen 127.0.0.1:%d; root data; dav_methods PUT; create_full_put_path on; client_max_body_size 0;
                    auth_basic cache; auth_basic_user_file users;
                  }
                }
                """.formatted(port));
        try (Running nginx = kit.launch(
                "../nginx", nginxProgram, "-e", "stderr", "-p", kit.file("../nginx") + "/", "-c", "nginx.conf")) {
            Sandbox.await(
                    "nginx listens",
                    () -> Files.exists(kit.file("../nginx/nginx.pid"))
                            || !nginx.process().isAlive());
            use("http://127.0.0.1:" + port);
            kit.run("make", "-Pkit.cache.push=true").says("401");
            kit.userProperties("kit.cache.user=ci\nkit.cache.password=s3cret");
            forget().run("make", "-Pkit.cache.push=true").neverSays("warning");
            forget().run("make").outcome(Outcome.FROM_CACHE, ":make");
        }
    }
}
