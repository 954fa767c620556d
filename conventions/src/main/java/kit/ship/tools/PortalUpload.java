package kit.ship.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.WorkerJob;
import org.jspecify.annotations.Nullable;

/**
 * Uploads a bundle by the Central Portal's Publisher API, and asks for the deployment's state until it is settled. It runs in a
 * worker, which has the build's proxy and trust store. No redirect is followed, so the token reaches only the given host.
 *
 * @param token the user and the password, with a colon between
 */
public record PortalUpload(String url, String token, Path bundle, boolean automatic, Duration patience)
        implements WorkerJob<String> {
    private static final int LONGEST_REPLY = 1 << 20;
    private static final long LONGEST_PAUSE_MILLIS = 5000;
    private static final int FAILED_POLLS = 5;

    private record Reply(int status, String body) {}

    /** Without its last slash. Throws unless the token would be safe on the way. */
    public static String checkedUrl(String url) {
        if (!url.matches("(https://[^/@?#\\s]+|http://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?)(/[^?#\\s]*)?")) {
            throw new BuildException(
                    "the Portal's address must be an https URL with no user and no query\nGive the one that its documentation names.");
        }
        return url.replaceFirst("/+$", "");
    }

    @Override
    public String run() throws IOException, InterruptedException {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(30))
                .build();
        String name = String.valueOf(bundle.getFileName());
        String boundary = UUID.randomUUID().toString();
        HttpRequest.BodyPublisher form = HttpRequest.BodyPublishers.concat(
                HttpRequest.BodyPublishers.ofString("--" + boundary
                        + "\r\nContent-Disposition: form-data; name=\"bundle\"; filename=\"bundle.zip\"\r\n"
                        + "Content-Type: application/octet-stream\r\n\r\n"),
                HttpRequest.BodyPublishers.ofFile(bundle),
                HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n"));
        Reply reply = send(
                client,
                request("upload?name=" + URLEncoder.encode(name, UTF_8) + "&publishingType="
                                + (automatic ? "AUTOMATIC" : "USER_MANAGED"))
                        .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                        .POST(form));
        if (reply.status() / 100 != 2 || !reply.body().matches("[\\w-]{1,100}")) {
            throw new BuildException("the Portal did not take the bundle: " + describe(reply)
                    + (reply.status() == 401
                            ? "\nSet centralUsername and centralPassword to a user token of the Portal."
                            : ""));
        }
        return await(client, reply.body());
    }

    private String await(HttpClient client, String id) throws InterruptedException {
        Instant deadline = Instant.now().plus(patience);
        String last = "unknown";
        int failures = 0;
        for (long pause = 100;
                failures < FAILED_POLLS && Instant.now().isBefore(deadline);
                pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause)) {
            Reply reply = send(client, request("status?id=" + id).POST(HttpRequest.BodyPublishers.noBody()));
            JsonObject status = reply.status() == 200 ? parse(reply.body()) : new JsonObject();
            boolean answered = status.get("deploymentState") instanceof JsonPrimitive;
            failures = answered ? 0 : failures + 1;
            last = answered ? status.get("deploymentState").getAsString() : describe(reply);
            if (last.equals("FAILED")) {
                throw new BuildException(
                        "the Portal refused the deployment " + id + reasons(status.get("errors"), "\n  "));
            }
            if (last.equals("PUBLISHING") || last.equals("PUBLISHED")) {
                return "The Portal has accepted the deployment " + id + ", and is releasing it.";
            }
            if (last.equals("VALIDATED") && !automatic) {
                return "The deployment " + id + " is valid. Release it in the Portal.";
            }
            Thread.sleep(pause);
        }
        throw new BuildException("the Portal has the deployment " + id + ", and gave no verdict. Its last answer: "
                + last + "\nLook at it there before you upload again.");
    }

    private static JsonObject parse(String text) {
        try {
            return JsonParser.parseString(text) instanceof JsonObject object ? object : new JsonObject();
        } catch (JsonParseException e) {
            return new JsonObject();
        }
    }

    private static String reasons(@Nullable JsonElement errors, String indent) {
        if (errors instanceof JsonObject object) {
            return object.entrySet().stream()
                    .map(entry -> indent + entry.getKey() + reasons(entry.getValue(), indent + "  "))
                    .collect(Collectors.joining());
        }
        if (errors instanceof JsonArray array) {
            return array.asList().stream().map(one -> reasons(one, indent)).collect(Collectors.joining());
        }
        return errors instanceof JsonPrimitive text ? indent + text.getAsString() : "";
    }

    private HttpRequest.Builder request(String call) {
        return HttpRequest.newBuilder(URI.create(url + "/api/v1/publisher/" + call))
                .header("Authorization", "Bearer " + Base64.getEncoder().encodeToString(token.getBytes(UTF_8)));
    }

    /** The status is 0 if no reply came. */
    private Reply send(HttpClient client, HttpRequest.Builder request) throws InterruptedException {
        FutureTask<Reply> exchange = new FutureTask<>(() -> {
            HttpResponse<InputStream> response =
                    client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream body = response.body()) {
                return new Reply(response.statusCode(), new String(body.readNBytes(LONGEST_REPLY), UTF_8).strip());
            }
        });
        new Thread(exchange, "kit-portal").start();
        try {
            return exchange.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return new Reply(0, e instanceof TimeoutException ? "no reply in time" : String.valueOf(e.getCause()));
        } finally {
            exchange.cancel(true);
        }
    }

    private static String describe(Reply reply) {
        return (reply.status() == 0 ? "" : "status " + reply.status() + " ")
                + Ascii.truncate(reply.body().replaceAll("\\s+", " "), 300, "...");
    }

    /** So that no message shows the token. */
    @Override
    public String toString() {
        return "uploading " + bundle;
    }
}
