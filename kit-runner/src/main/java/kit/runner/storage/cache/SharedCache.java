package kit.runner.storage.cache;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import kit.runner.client.settings.Quantity;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.FileEntity;

/** A server that speaks Bazel's HTTP cache protocol. After its first failure it is not used again in this build. */
final class SharedCache implements CacheBehind {
    private static final int LARGEST_RESULT = 1 << 16;

    private final CacheClient server;
    private final Consumer<String> warning;
    private volatile boolean reading = true;
    private volatile boolean pushing = true;

    SharedCache(CacheClient server, Consumer<String> warning) {
        this.server = server;

        this.warning = warning;
    }

    @Override
    public boolean fetch(Hash key, Path file) {
        try {
            if (!reading || !found(server.get("ac/" + key.hex(), file, LARGEST_RESULT))) {
                return false;
            }
            ActionResult result = ActionResult.decode(Files.readAllBytes(file)).orElse(null);
            if (result != null && result.size() > LARGEST_ENTRY) {
                warn("lists an entry that is larger than kit's limit of " + Quantity.bytes(LARGEST_ENTRY));
                return false;
            }
            if (result != null && !found(server.get("cas/" + result.sha256(), file, result.size()))) {
                warn("lists an entry whose content it lacks");
                return false;
            }
            boolean whole = result != null && describe(file).equals(result);
            if (!whole) {
                warn("gave a damaged entry");
            }
            return whole;
        } catch (IOException e) {
            reading = false;
            pushing = false;
            warn("is not used for the rest of this build: " + e.getMessage());
            return false;
        }
    }

    /** As for Bazel, 204 is a miss like 404. */
    private static boolean found(int status) throws IOException {
        if (status != 200 && status != 204 && status != 404) {
            throw refusal(status);
        }
        return status == 200;
    }

    private static IOException refusal(int status) {
        return new IOException("it answered " + status
                + (status == 401 || status == 403
                        ? "; check kit.cache.user and kit.cache.password, or kit.cache.token"
                        : ""));
    }

    private static ActionResult describe(Path file) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return new ActionResult(Hasher.of(in, Files.size(file)).hex(), Files.size(file));
        }
    }

    /** The content goes first, so that no one finds a result without it. */
    @Override
    public void push(Hash key, Path file) {
        try {
            if (pushing) {
                ActionResult result = describe(file);
                if (result.size() > LARGEST_ENTRY) {
                    warn("is not sent entries larger than " + Quantity.bytes(LARGEST_ENTRY));
                    return;
                }
                require(server.put(
                        "cas/", result.sha256(), new FileEntity(file.toFile(), ContentType.APPLICATION_OCTET_STREAM)));
                require(server.put(
                        "ac/", key.hex(), new ByteArrayEntity(result.encode(), ContentType.APPLICATION_OCTET_STREAM)));
            }
        } catch (IOException e) {
            pushing = false;
            warn("gets no more uploads from this build: " + e.getMessage());
        }
    }

    private static void require(int status) throws IOException {
        if (!Set.of(200, 201, 202, 204).contains(status)) {
            throw refusal(status);
        }
    }

    @Override
    public void close() {
        server.close();
    }

    private void warn(String finding) {
        warning.accept("the shared cache at " + server.address() + " " + finding);
    }
}
