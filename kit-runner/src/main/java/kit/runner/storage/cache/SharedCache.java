package kit.runner.storage.cache;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import kit.runner.client.settings.Quantity;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/** A server that speaks Bazel's HTTP cache protocol. After its first failure it is not used again in this build. */
final class SharedCache {
    private static final int LARGEST_RESULT = 1 << 16;
    private static final long LARGEST_ENTRY = 2L << 30;

    private final CacheClient server;
    private final Consumer<String> warning;
    private final ExecutorService uploads = Executors.newFixedThreadPool(
            2,
            new ThreadFactoryBuilder()
                    .setNameFormat("kit-upload")
                    .setDaemon(true)
                    .build());
    private volatile boolean reading = true;
    private volatile boolean pushing;

    SharedCache(CacheClient server, boolean push, Consumer<String> warning) {
        this.server = server;
        this.pushing = push;
        this.warning = warning;
    }

    /** Whether the file now holds the blob that the server names for the key. */
    boolean fetch(Hash key, Path file) {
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

    /** Uploads in the background. The content goes first, so that no one finds a result without it. */
    void push(Hash key, Path file) {
        if (!pushing) {
            return;
        }
        uploads.execute(() -> {
            try {
                // Another build may have pruned it by now.
                if (pushing && Files.exists(file)) {
                    ActionResult result = describe(file);
                    if (result.size() > LARGEST_ENTRY) {
                        warn("does not get an entry that is larger than " + Quantity.bytes(LARGEST_ENTRY));
                        return;
                    }
                    require(server.put("cas/", result.sha256(), HttpRequest.BodyPublishers.ofFile(file)));
                    require(server.put("ac/", key.hex(), HttpRequest.BodyPublishers.ofByteArray(result.encode())));
                }
            } catch (IOException e) {
                pushing = false;
                warn("gets no more uploads from this build: " + e.getMessage());
            }
        });
    }

    private static void require(int status) throws IOException {
        if (!Set.of(200, 201, 202, 204).contains(status)) {
            throw refusal(status);
        }
    }

    private void warn(String finding) {
        warning.accept("the shared cache at " + server.address() + " " + finding);
    }

    /** Waits for the uploads, each of which has its deadline, unless the build was cancelled. */
    void close(boolean cancelled) {
        uploads.shutdown();
        try {
            if (!cancelled) {
                uploads.awaitTermination(1, TimeUnit.DAYS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            pushing = false;
            uploads.shutdownNow();
        }
    }
}
