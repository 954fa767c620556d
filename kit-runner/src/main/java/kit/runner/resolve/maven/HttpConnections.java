package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import kit.runner.storage.http.Tls;
import org.apache.http.auth.AuthSchemeProvider;
import org.apache.http.client.AuthCache;
import org.apache.http.client.config.AuthSchemes;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.config.ConnectionConfig;
import org.apache.http.config.MessageConstraints;
import org.apache.http.config.RegistryBuilder;
import org.apache.http.impl.auth.BasicSchemeFactory;
import org.apache.http.impl.auth.DigestSchemeFactory;
import org.apache.http.impl.auth.NTLMSchemeFactory;
import org.apache.http.impl.client.BasicAuthCache;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClientBuilder;
import org.apache.http.impl.client.StandardHttpRequestRetryHandler;
import org.jspecify.annotations.Nullable;

/** One build's connections to repositories. They use that build's trust store, and each request has a deadline. */
final class HttpConnections implements AutoCloseable {
    /** Each 10 kB that is transferred moves the deadline by a second. */
    private static final long BYTES_PER_MILLI = 10;

    private static final long WATCH_MILLIS = 200;

    private final Properties system;
    private final AuthCache authCache = new BasicAuthCache();
    private final Set<Exchange> open = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService watchdog =
            Executors.newSingleThreadScheduledExecutor(new ThreadFactoryBuilder()
                    .setNameFormat("kit-deadlines")
                    .setDaemon(true)
                    .build());
    private @Nullable CloseableHttpClient client;

    HttpConnections(Properties system) {
        this.system = system;
    }

    /**
     * A request in progress, with a deadline. With only a socket timeout, a server that trickles bytes could stall the
     * build.
     */
    final class Exchange implements AutoCloseable {
        private final HttpUriRequest request;
        private final long startNanos = System.nanoTime();
        private final long graceMillis;
        private volatile long transferred;
        private volatile boolean overdue;

        private Exchange(HttpUriRequest request, long graceMillis) {
            this.request = request;
            this.graceMillis = graceMillis;
        }

        CloseableHttpResponse send(HttpClientContext context) throws IOException {
            return client().execute(request, context);
        }

        void transferred(long total) {
            transferred = total;
        }

        boolean isOverdue() {
            return overdue;
        }

        private void abortIfOverdue() {
            long elapsed = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
            if (elapsed > graceMillis + transferred / BYTES_PER_MILLI) {
                overdue = true;
                request.abort();
            }
        }

        /** Drops the connection unless the reply was read to its end, which has returned it to the pool. */
        @Override
        public void close() {
            open.remove(this);
            request.abort();
        }
    }

    Exchange begin(HttpUriRequest request, long graceMillis) {
        Exchange exchange = new Exchange(request, graceMillis);
        open.add(exchange);
        return exchange;
    }

    /** Remembers how each host asks for credentials. It holds none itself. */
    AuthCache authCache() {
        return authCache;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The watchdog runs until close().
    private synchronized CloseableHttpClient client() throws IOException {
        if (client == null) {
            SSLContext tls = Tls.contextFor(system);
            watchdog.scheduleWithFixedDelay(
                    () -> open.forEach(Exchange::abortIfOverdue), WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
            client = HttpClientBuilder.create()
                    .setSSLContext(tls)
                    .setUserAgent("kit")
                    .disableRedirectHandling()
                    .disableCookieManagement()
                    .setMaxConnPerRoute(50)
                    .setMaxConnTotal(100)
                    .setRetryHandler(new StandardHttpRequestRetryHandler(HttpTransport.RETRIES, false))
                    .setDefaultAuthSchemeRegistry(RegistryBuilder.<AuthSchemeProvider>create()
                            .register(AuthSchemes.BASIC, new BasicSchemeFactory(ISO_8859_1))
                            .register(AuthSchemes.DIGEST, new DigestSchemeFactory(ISO_8859_1))
                            .register(AuthSchemes.NTLM, new NTLMSchemeFactory())
                            .build())
                    .setDefaultConnectionConfig(ConnectionConfig.custom()
                            .setMessageConstraints(MessageConstraints.custom()
                                    .setMaxHeaderCount(200)
                                    .setMaxLineLength(1 << 16)
                                    .build())
                            .build())
                    .build();
        }
        return client;
    }

    @Override
    public synchronized void close() throws IOException {
        watchdog.shutdownNow();
        open.forEach(Exchange::close);
        if (client != null) {
            client.close();
        }
    }
}
