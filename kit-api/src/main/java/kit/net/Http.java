package kit.net;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import kit.stability.Incubating;

/**
 * Makes HTTP requests with the build's proxy and trust store, and with a time limit. Call it in a task action.
 *
 * <pre>{@code
 * project.repositories().http().download(URI.create("https://example.com/schema.xsd"), schemaFile);
 * }</pre>
 *
 * @since 0.3.0
 */
@Incubating
public interface Http {
    /**
     * Writes what the address has into the file. It follows redirects, except from https to http, and tries again after a
     * temporary failure.
     *
     * @throws IOException if the server refuses, is too slow, or sends more than {@code maxBytes}
     */
    void download(URI address, Path file, long maxBytes) throws IOException;

    /**
     * Sends one POST request, and returns the reply whatever its status. It follows no redirect, so the headers reach only
     * this address.
     *
     * @param body the file to send, if any
     * @throws IOException if no reply came in time
     */
    Reply post(URI address, Map<String, String> headers, Optional<Path> body, Duration timeout) throws IOException;

    /**
     * A server's answer.
     *
     * @param body its first megabyte, read as UTF-8
     */
    record Reply(int status, String body) {}
}
