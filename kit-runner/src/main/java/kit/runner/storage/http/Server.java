package kit.runner.storage.http;

import java.net.URI;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A server and the rules for talking to it.
 *
 * @param base the headers and the login go only to addresses that {@linkplain Origins#sharesCredentials share credentials} with it
 * @param proxies gives the proxy for an address, or null for that of the JVM's properties
 * @param connectMillis how long connecting may take; 0 leaves it to the time limit
 * @param silenceMillis how long the server may be silent; 0 leaves it to the time limit
 * @param retryMillis the first pause after a temporary failure. If it is negative, the first reply is final, even a redirect.
 */
public record Server(
        URI base,
        Map<String, String> headers,
        @Nullable Login login,
        Function<URI, @Nullable Proxy> proxies,
        TimeLimit timeLimit,
        int connectMillis,
        int silenceMillis,
        long retryMillis) {
    /** A user and a password. NTLM's names have the form DOMAIN\name. */
    public record Login(String user, @Nullable String password) {
        @Override
        public String toString() {
            return user;
        }
    }

    /** An HTTP proxy. */
    public record Proxy(String host, int port, @Nullable Login login) {}

    /** A server that is asked once, and whose redirects are not followed. */
    public static Server askedOnce(URI base, Map<String, String> headers, TimeLimit timeLimit) {
        return new Server(base, headers, null, unused -> null, timeLimit, 0, 0, -1);
    }

    /** A server of public files. */
    static Server ofDownloads(URI base) {
        return new Server(base, Map.of(), null, unused -> null, TimeLimit.ofDownloads(60_000), 30_000, 60_000, 500);
    }

    boolean isAskedOnce() {
        return retryMillis < 0;
    }

    /** Leaves out the headers, which may hold a token. */
    @Override
    public String toString() {
        return String.valueOf(base.getHost());
    }
}
