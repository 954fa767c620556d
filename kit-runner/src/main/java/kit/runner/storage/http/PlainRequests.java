package kit.runner.storage.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import kit.net.Http;
import org.apache.http.HttpEntity;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.entity.FileEntity;

/** Requests to servers that are neither repositories nor caches. */
public final class PlainRequests implements Http {
    private static final int LONGEST_REPLY = 1 << 20;

    private final HttpConnections connections;

    public PlainRequests(HttpConnections connections) {
        this.connections = connections;
    }

    @Override
    public void download(URI address, Path file, long maxBytes) throws IOException {
        connections.send(Server.ofDownloads(address), "GET", address, null, exchange -> {
            if (exchange.status() != 200) {
                throw new BadReply("it answered " + exchange.status());
            }
            exchange.saveBody(file, maxBytes, "it sends more than " + maxBytes + " bytes");
            return file;
        });
    }

    @Override
    public Reply post(URI address, Map<String, String> headers, Optional<Path> body, Duration timeout)
            throws IOException {
        HttpEntity upload = body.isPresent() ? new FileEntity(body.get().toFile()) : new ByteArrayEntity(new byte[0]);
        Server server = Server.askedOnce(address, headers, new TimeLimit(timeout.toMillis(), Long.MAX_VALUE, 0));
        return connections.send(
                server,
                "POST",
                address,
                upload,
                exchange -> new Reply(exchange.status(), new String(exchange.head(LONGEST_REPLY), UTF_8)));
    }
}
