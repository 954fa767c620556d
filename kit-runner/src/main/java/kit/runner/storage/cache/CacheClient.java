package kit.runner.storage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Stopwatch;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import kit.runner.client.settings.Quantity;
import kit.runner.client.settings.UsageException;
import kit.runner.storage.http.Origins;
import kit.runner.storage.http.Tls;
import org.jspecify.annotations.Nullable;

/**
 * Makes requests to the shared cache. A request may take a quarter of a second, plus a second for each megabyte
 * transferred. Any further time is taken from one budget for the whole build.
 */
final class CacheClient {
    private static final long GRACE_MILLIS = 250;
    private static final long BYTES_PER_MILLI = 1000;

    private static final long LONGEST_OTHER_BODY = 1 << 20;

    private final String base;
    private final @Nullable String authorization;
    private final AtomicLong budgetMillis;
    private @Nullable HttpClient client;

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
            throw new UsageException("The shared cache's token has a space or a character that no header can carry.");
        }
        authorization = token != null
                ? "Bearer " + token
                : pair == null ? null : "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
        budgetMillis = new AtomicLong(TimeUnit.SECONDS.toMillis(Quantity.of(settings, "kit.cache.timeoutSeconds", 10)));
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
        return authorization == null ? Optional.empty() : Origins.plainTextWarning(URI.create(base));
    }

    /** Without any credentials. */
    String address() {
        return base;
    }

    /** Returns the status. If that is 200 the body goes to the file, and must not be longer than the limit. */
    int get(String path, Path file, long limit) throws IOException {
        AtomicLong received = new AtomicLong();
        return send(
                request(path).GET(),
                received,
                response -> response.statusCode() == 200
                        ? new CappedBody<>(
                                HttpResponse.BodySubscribers.ofFile(
                                        file,
                                        StandardOpenOption.CREATE,
                                        StandardOpenOption.WRITE,
                                        StandardOpenOption.TRUNCATE_EXISTING),
                                limit,
                                received)
                        : new CappedBody<>(HttpResponse.BodySubscribers.replacing(file), LONGEST_OTHER_BODY, received));
    }

    /** Returns the status. A WebDAV server that lacks the directory is asked to make it. */
    int put(String directory, String name, HttpRequest.BodyPublisher body) throws IOException {
        HttpRequest.Builder put = request(directory + name)
                .header("Content-Type", "application/octet-stream")
                .PUT(body);
        int status = upload(put, body.contentLength());
        if (status == 404 || status == 409 || status == 500) {
            upload(request(directory).method("MKCOL", HttpRequest.BodyPublishers.noBody()), 0);
            status = upload(put, body.contentLength());
        }
        return status;
    }

    private int upload(HttpRequest.Builder request, long bytes) throws IOException {
        return send(
                request,
                new AtomicLong(bytes),
                response -> new CappedBody<>(
                        HttpResponse.BodySubscribers.discarding(), LONGEST_OTHER_BODY, new AtomicLong()));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path));
        return authorization == null ? request : request.header("Authorization", authorization);
    }

    private <T> int send(HttpRequest.Builder request, AtomicLong bytes, HttpResponse.BodyHandler<T> handler)
            throws IOException {
        CompletableFuture<HttpResponse<T>> response = client().sendAsync(request.build(), handler);
        Stopwatch time = Stopwatch.createStarted();
        LongSupplier excessMillis =
                () -> time.elapsed(TimeUnit.MILLISECONDS) - GRACE_MILLIS - bytes.get() / BYTES_PER_MILLI;
        try {
            while (true) {
                long left = Math.max(0, budgetMillis.get()) - excessMillis.getAsLong();
                try {
                    return response.get(left, TimeUnit.MILLISECONDS).statusCode();
                } catch (TimeoutException e) {
                    // Bytes that arrived meanwhile have moved the deadline.
                    if (left <= 0) {
                        throw new IOException("it is too slow", e);
                    }
                }
            }
        } catch (ExecutionException e) {
            throw new IOException(describe(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the build was interrupted");
        } finally {
            response.cancel(true);
            budgetMillis.addAndGet(-Math.max(0, excessMillis.getAsLong()));
        }
    }

    private static String describe(ExecutionException failure) {
        for (Throwable cause : Throwables.getCausalChain(failure)) {
            if (cause instanceof ConnectException) {
                return "it cannot be reached";
            } else if (cause instanceof CappedBody.TooLong) {
                return String.valueOf(cause.getMessage());
            }
        }
        return String.valueOf(failure.getCause());
    }

    /** The client follows no redirects, which would send the credentials to another address. */
    private synchronized HttpClient client() throws IOException {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .sslContext(Tls.contextFor(System.getProperties()))
                    .build();
        }
        return client;
    }
}
