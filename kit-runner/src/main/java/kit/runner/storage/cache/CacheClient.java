package kit.runner.storage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import kit.runner.client.settings.Quantity;
import kit.runner.client.settings.UsageException;
import kit.runner.storage.http.Exchange;
import kit.runner.storage.http.HttpConnections;
import kit.runner.storage.http.Origins;
import kit.runner.storage.http.Server;
import kit.runner.storage.http.TimeLimit;
import org.apache.http.HttpEntity;
import org.jspecify.annotations.Nullable;

/**
 * Makes requests to the shared cache. A request may take a quarter of a second, plus a second for each megabyte
 * transferred. Any further time is taken from one budget for the whole build.
 */
final class CacheClient {
    private static final long GRACE_MILLIS = 250;
    private static final long BYTES_PER_MILLI = 1000;

    private final String base;
    private final Server server;
    private final HttpConnections connections = new HttpConnections(System.getProperties());

    /** The environment's variables outrank the properties, and both outrank a user and password in the address. */
    CacheClient(String url, Map<String, String> settings) {
        URI uri = parse(url);
        base = uri.getScheme() + "://" + uri.getRawAuthority().replaceFirst(".*@", "")
                + uri.getRawPath().replaceFirst("/*$", "/");
        String token = secret(settings, "token");
        String user = secret(settings, "user");
        String pair = user == null
                ? uri.getUserInfo()
                : user + ":" + Objects.requireNonNullElse(secret(settings, "password"), "");
        if (token != null && !token.matches("[!-~]+")) {
            throw new UsageException(
                    "The shared cache's token has a space or a character that an HTTP header does not allow.");
        }
        String authorization = token != null
                ? "Bearer " + token
                : pair == null ? null : "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
        long budgetMillis = TimeUnit.SECONDS.toMillis(Quantity.of(settings, "kit.cache.timeoutSeconds", 10));
        server = Server.askedOnce(
                URI.create(base),
                authorization == null ? Map.of() : Map.of("Authorization", authorization),
                new TimeLimit(GRACE_MILLIS, BYTES_PER_MILLI, budgetMillis));
    }

    private static URI parse(String url) {
        try {
            URI uri = new URI(url);
            if (uri.getHost() != null && List.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Its message would show the address, which may hold a password.
        }
        throw new UsageException(
                "The property kit.cache.url must be an http or https address, such as https://cache.example/kit/.");
    }

    private static @Nullable String secret(Map<String, String> settings, String name) {
        return Stream.of(System.getenv("KIT_CACHE_" + name.toUpperCase(Locale.ROOT)), settings.get("kit.cache." + name))
                .filter(value -> value != null && !value.isBlank())
                .map(String::strip)
                .findFirst()
                .orElse(null);
    }

    Optional<String> plainTextWarning() {
        return server.headers().isEmpty() ? Optional.empty() : Origins.plainTextWarning(server.base());
    }

    /** Without any credentials. */
    String address() {
        return base;
    }

    /** Returns the status. If that is 200 the body goes to the file, and must not be longer than the limit. */
    int get(String path, Path file, long limit) throws IOException {
        return send("GET", path, null, exchange -> {
            if (exchange.status() != 200) {
                return statusOf(exchange);
            }
            exchange.saveBody(file, limit, "it sends more than an entry holds");
            return 200;
        });
    }

    /** Returns the status. A WebDAV server that lacks the directory is asked to make it. */
    int put(String directory, String name, HttpEntity body) throws IOException {
        int status = send("PUT", directory + name, body, CacheClient::statusOf);
        if (status == 404 || status == 409 || status == 500) {
            send("MKCOL", directory, null, CacheClient::statusOf);
            status = send("PUT", directory + name, body, CacheClient::statusOf);
        }
        return status;
    }

    private static int statusOf(Exchange exchange) throws IOException {
        exchange.discardBody();
        return exchange.status();
    }

    private int send(
            String method,
            String path,
            @Nullable HttpEntity body,
            HttpConnections.Receiver<Integer, IOException> receiver)
            throws IOException {
        try {
            return connections.send(server, method, URI.create(base + path), body, receiver);
        } catch (ConnectException | UnknownHostException e) {
            throw new IOException("it cannot be reached", e);
        }
    }

    void close() {
        connections.close();
    }
}
