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
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.net.Http;
import kit.net.Http.Reply;
import org.jspecify.annotations.Nullable;

/**
 * Uploads a bundle by the Central Portal's Publisher API, and asks for the deployment's state until it is settled. No redirect is followed, so the token reaches only the given host.
 *
 * @param token the user and the password, with a colon between
 */
public record PortalUpload(Http http, String url, String token, Path bundle, boolean automatic, Duration patience) {
    private static final long LONGEST_PAUSE_MILLIS = 5000;
    private static final int FAILED_POLLS = 5;

    /** The URL without trailing slashes. Throws unless the token can be sent to it safely. */
    public static String checkedUrl(String url) {
        if (!url.matches("(https://[^/@?#\\s]+|http://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?)(/[^?#\\s]*)?")) {
            throw new BuildException(
                    "the Portal's address must be an https URL with no user and no query\nGive the one that its documentation names.");
        }
        return url.replaceFirst("/+$", "");
    }

    /**
     * Uploads, and returns the message for the user. The multipart form with the bundle is written into the directory.
     */
    public String run(Path scratchDir) throws IOException, InterruptedException {
        String boundary = UUID.randomUUID().toString();
        Path form = scratchDir.resolve("form");
        try (OutputStream out = Files.newOutputStream(form)) {
            out.write(("--" + boundary
                            + "\r\nContent-Disposition: form-data; name=\"bundle\"; filename=\"bundle.zip\"\r\n"
                            + "Content-Type: application/octet-stream\r\n\r\n")
                    .getBytes(UTF_8));
            Files.copy(bundle, out);
            out.write(("\r\n--" + boundary + "--\r\n").getBytes(UTF_8));
        }
        Reply reply = post(
                "upload?name=" + URLEncoder.encode(String.valueOf(bundle.getFileName()), UTF_8) + "&publishingType="
                        + (automatic ? "AUTOMATIC" : "USER_MANAGED"),
                Map.of("Content-Type", "multipart/form-data; boundary=" + boundary),
                Optional.of(form));
        if (reply.status() / 100 != 2 || !reply.body().matches("[\\w-]{1,100}")) {
            throw new BuildException("the Portal did not take the bundle: " + describe(reply)
                    + (reply.status() == 401
                            ? "\nSet centralUsername and centralPassword to a user token of the Portal."
                            : ""));
        }
        return await(reply.body());
    }

    private String await(String id) throws InterruptedException {
        Instant deadline = Instant.now().plus(patience);
        String last = "unknown";
        int failures = 0;
        for (long pause = 100;
                failures < FAILED_POLLS && Instant.now().isBefore(deadline);
                pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause)) {
            Reply reply = post("status?id=" + id, Map.of(), Optional.empty());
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

    /** The status is 0 if no reply came. */
    private Reply post(String call, Map<String, String> more, Optional<Path> body) {
        Map<String, String> headers = new HashMap<>(more);
        headers.put("Authorization", "Bearer " + Base64.getEncoder().encodeToString(token.getBytes(UTF_8)));
        try {
            Reply reply = http.post(URI.create(url + "/api/v1/publisher/" + call), headers, body, patience);
            return new Reply(reply.status(), reply.body().strip());
        } catch (IOException e) {
            return new Reply(0, Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    private static String describe(Reply reply) {
        return (reply.status() == 0 ? "" : "status " + reply.status() + " ")
                + Ascii.truncate(reply.body().replaceAll("\\s+", " "), 300, "...");
    }

    /** Overridden so that no message shows the token. */
    @Override
    public String toString() {
        return "uploading " + bundle;
    }
}
