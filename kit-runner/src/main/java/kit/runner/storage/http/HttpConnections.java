package kit.runner.storage.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Strings;
import com.google.common.primitives.Longs;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import kit.api.internal.Repeatability;
import org.apache.http.HttpEntity;
import org.apache.http.HttpHost;
import org.apache.http.auth.AuthSchemeProvider;
import org.apache.http.auth.AuthScope;
import org.apache.http.auth.NTCredentials;
import org.apache.http.client.AuthCache;
import org.apache.http.client.CredentialsProvider;
import org.apache.http.client.config.AuthSchemes;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.client.utils.HttpClientUtils;
import org.apache.http.client.utils.URIUtils;
import org.apache.http.config.ConnectionConfig;
import org.apache.http.config.MessageConstraints;
import org.apache.http.config.RegistryBuilder;
import org.apache.http.impl.auth.BasicScheme;
import org.apache.http.impl.auth.BasicSchemeFactory;
import org.apache.http.impl.auth.DigestSchemeFactory;
import org.apache.http.impl.auth.NTLMSchemeFactory;
import org.apache.http.impl.client.BasicAuthCache;
import org.apache.http.impl.client.BasicCredentialsProvider;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClientBuilder;
import org.apache.http.impl.client.StandardHttpRequestRetryHandler;
import org.jspecify.annotations.Nullable;

/** One build's HTTP connections. All of kit's requests go through {@link #send}. */
public final class HttpConnections implements AutoCloseable {
    private static final int RETRIES = 3;
    private static final int MAX_REDIRECTS = 10;
    private static final long LONGEST_PAUSE_SECONDS = 20;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> TEMPORARY_FAILURES = Set.of(429, 500, 502, 503, 504);

    private static final long WATCH_MILLIS = 100;

    private static final ThreadFactory THREADS =
            new ThreadFactoryBuilder().setNameFormat("kit-http").setDaemon(true).build();

    private final Properties system;
    /** Remembers how each host asks for credentials. It holds none itself. */
    private final AuthCache authCache = new BasicAuthCache();

    private final Set<Exchange> open = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor(THREADS);
    private @Nullable CloseableHttpClient client;

    /** The properties name the trust store and the credentials of proxies. */
    public HttpConnections(Properties system) {
        Repeatability.broken("uses the network");
        this.system = system;
    }

    /** Reads the final reply, whatever its status. */
    public interface Receiver<T, E extends Exception> {
        T receive(Exchange exchange) throws IOException, E;
    }

    /** The request passed its time limit. */
    public static final class TooSlow extends IOException {
        private static final long serialVersionUID = 1L;

        TooSlow() {
            super("it is too slow");
        }
    }

    /** Follows a download's redirects, and retries after a temporary failure, if the server's rules allow. An upload is never redirected. */
    public <T, E extends Exception> T send(
            Server server, String method, URI address, @Nullable HttpEntity upload, Receiver<T, E> receiver)
            throws IOException, E {
        URI target = address;
        int redirects = 0;
        int retries = 0;
        while (true) {
            RequestBuilder request = RequestBuilder.create(method)
                    .setUri(target)
                    .setEntity(upload)
                    .setHeader("Cache-Control", "no-cache, no-store")
                    .setHeader("Pragma", "no-cache");
            if (Origins.sharesCredentials(server.base(), target)) {
                server.headers().forEach(request::setHeader);
            }
            Exchange exchange =
                    new Exchange(request.build(), server.timeLimit(), upload == null ? 0 : upload.getContentLength());
            long pause = 0;
            open.add(exchange);
            try {
                exchange.send(client(), contextFor(server, target, upload != null));
                boolean redirected = upload == null && REDIRECTS.contains(exchange.status());
                boolean failed = TEMPORARY_FAILURES.contains(exchange.status()) && retries < RETRIES;
                if (server.isAskedOnce() || !(redirected || failed)) {
                    return receiver.receive(exchange);
                }
                exchange.discardBody();
                if (redirected) {
                    target = redirect(target, exchange, ++redirects);
                } else {
                    pause = pauseMillis(server, exchange, ++retries);
                }
            } catch (IOException e) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("the build was interrupted");
                }
                throw exchange.isOverdue() ? new TooSlow() : e;
            } finally {
                open.remove(exchange);
                exchange.end();
            }
            sleep(pause);
        }
    }

    /** Messages leave out the new address, which may hold a token. */
    private static URI redirect(URI from, Exchange exchange, int count) throws BadReply {
        String location = exchange.header("Location");
        if (count > MAX_REDIRECTS) {
            throw new BadReply("it redirects more than " + MAX_REDIRECTS + " times");
        }
        try {
            URI to = from.resolve(new URI(location == null ? "none:-" : location));
            if (Origins.isSecure(from) && !Origins.isSecure(to)) {
                throw new BadReply("it redirects from https to an address that is not encrypted");
            }
            if (URIUtils.extractHost(to) != null
                    && String.valueOf(to.getScheme()).matches("(?i)https?")) {
                return to;
            }
        } catch (URISyntaxException e) {
            // Reported below.
        }
        throw new BadReply("it redirects to something that is no http or https address");
    }

    private static long pauseMillis(Server server, Exchange exchange, int attempt) {
        Long seconds = Longs.tryParse(Strings.nullToEmpty(exchange.header("Retry-After")));
        return seconds == null
                ? attempt * server.retryMillis()
                : Longs.constrainToRange(seconds, 0, LONGEST_PAUSE_SECONDS) * 1000;
    }

    private static void sleep(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the build was interrupted");
        }
    }

    /** Each request gets only the credentials of the host and the proxy that it goes to. */
    private HttpClientContext contextFor(Server server, URI target, boolean upload) {
        CredentialsProvider credentials = new BasicCredentialsProvider();
        HttpHost host = URIUtils.extractHost(target);
        if (Origins.sharesCredentials(server.base(), target) && server.login() != null) {
            add(credentials, new AuthScope(host.getHostName(), AuthScope.ANY_PORT), server.login());
            if (upload && authCache.get(host) == null) {
                authCache.put(host, new BasicScheme(ISO_8859_1));
            }
        }
        RequestConfig.Builder config = RequestConfig.custom()
                .setConnectTimeout(server.connectMillis())
                .setSocketTimeout(server.silenceMillis())
                .setNormalizeUri(false);
        Server.Proxy proxy = server.proxies().apply(target);
        proxy = proxy == null ? proxyOfJvm(host) : proxy;
        if (proxy != null) {
            config.setProxy(new HttpHost(proxy.host(), proxy.port()));
            add(credentials, new AuthScope(proxy.host(), proxy.port()), proxy.login());
        }
        HttpClientContext context = HttpClientContext.create();
        context.setCredentialsProvider(credentials);
        context.setAuthCache(authCache);
        context.setRequestConfig(config.build());
        return context;
    }

    private Server.@Nullable Proxy proxyOfJvm(HttpHost host) {
        for (java.net.Proxy proxy : ProxySelector.getDefault().select(URI.create(host.toURI()))) {
            if (proxy.type() == java.net.Proxy.Type.HTTP && proxy.address() instanceof InetSocketAddress address) {
                String user = system.getProperty(host.getSchemeName() + ".proxyUser", "");
                String password = system.getProperty(host.getSchemeName() + ".proxyPassword");
                return new Server.Proxy(
                        address.getHostString(),
                        address.getPort(),
                        user.isEmpty() ? null : new Server.Login(user, password));
            }
        }
        return null;
    }

    private static void add(CredentialsProvider credentials, AuthScope scope, Server.@Nullable Login login) {
        if (login != null) {
            String user = login.user();
            int split = user.indexOf('\\');
            credentials.setCredentials(
                    scope,
                    new NTCredentials(
                            user.substring(split + 1),
                            login.password(),
                            null,
                            split < 0 ? null : user.substring(0, split)));
        }
    }

    /** A name lookup cannot be aborted, so it gets a thread of its own, which is left behind if its request ends first. */
    private InetAddress[] lookUp(String host) throws UnknownHostException {
        FutureTask<InetAddress[]> lookup = new FutureTask<>(() -> InetAddress.getAllByName(host));
        THREADS.newThread(lookup).start();
        while (open.stream().noneMatch(exchange -> exchange.isAbortedFor(Thread.currentThread()))) {
            try {
                return Objects.requireNonNull(
                        Uninterruptibles.getUninterruptibly(lookup, WATCH_MILLIS, TimeUnit.MILLISECONDS));
            } catch (ExecutionException e) {
                throw e.getCause() instanceof UnknownHostException unknown ? unknown : new UnknownHostException(host);
            } catch (TimeoutException e) {
                // Waits on, unless the request was aborted meanwhile.
            }
        }
        throw new UnknownHostException(host);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The watchdog runs until close().
    private synchronized CloseableHttpClient client() throws IOException {
        if (client == null) {
            SSLContext tls = Tls.contextFor(system);
            watchdog.scheduleWithFixedDelay(
                    () -> open.forEach(Exchange::abortIfDue), WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
            client = HttpClientBuilder.create()
                    .setSSLContext(tls)
                    .setUserAgent("kit")
                    .setDnsResolver(this::lookUp)
                    .disableRedirectHandling()
                    .disableCookieManagement()
                    .setMaxConnPerRoute(50)
                    .setMaxConnTotal(100)
                    .setRetryHandler(new StandardHttpRequestRetryHandler(RETRIES, false))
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
    public synchronized void close() {
        watchdog.shutdownNow();
        open.forEach(Exchange::end);
        HttpClientUtils.closeQuietly(client);
    }
}
