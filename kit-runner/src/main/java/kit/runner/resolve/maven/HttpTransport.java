package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingInputStream;
import com.google.common.primitives.Longs;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import kit.runner.client.settings.Quantity;
import kit.runner.storage.http.Origins;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpHost;
import org.apache.http.HttpResponse;
import org.apache.http.auth.AuthScope;
import org.apache.http.auth.NTCredentials;
import org.apache.http.client.CredentialsProvider;
import org.apache.http.client.HttpResponseException;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.client.utils.URIUtils;
import org.apache.http.entity.EntityTemplate;
import org.apache.http.impl.auth.BasicScheme;
import org.apache.http.impl.client.BasicCredentialsProvider;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.transport.AbstractTransporter;
import org.eclipse.aether.spi.connector.transport.GetTask;
import org.eclipse.aether.spi.connector.transport.PeekTask;
import org.eclipse.aether.spi.connector.transport.PutTask;
import org.eclipse.aether.spi.connector.transport.TransportTask;
import org.eclipse.aether.transfer.TransferCancelledException;
import org.eclipse.aether.transport.http.ChecksumExtractor;
import org.eclipse.aether.util.ConfigUtils;
import org.jspecify.annotations.Nullable;

/**
 * Downloads from and uploads to one repository over HTTP. It replaces Maven Resolver's transport, which sends a server's
 * headers along with every redirect, takes a redirected upload for a success, and sets no limit on a reply.
 */
final class HttpTransport extends AbstractTransporter {
    static final int RETRIES = 3;
    private static final int MAX_REDIRECTS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 20_000;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> TEMPORARY_FAILURES = Set.of(429, 500, 502, 503, 504);
    private static final Set<Integer> DELIVERED = Set.of(200, 203);
    private static final Set<Integer> ACCEPTED = Set.of(200, 201, 202, 204);

    /** Reads a reply whose status is a success. */
    private interface Receiver {
        void receive(HttpResponse response, HttpConnections.Exchange exchange)
                throws IOException, TransferCancelledException;
    }

    private final HttpConnections connections;
    private final RepositorySystemSession session;
    private final RemoteRepository repository;
    private final Collection<ChecksumExtractor> checksumHeaders;
    private final URI base;
    private final Map<?, ?> headers;

    HttpTransport(
            HttpConnections connections,
            RepositorySystemSession session,
            RemoteRepository repository,
            Collection<ChecksumExtractor> checksumHeaders,
            Consumer<String> warning) {
        this.connections = connections;
        this.session = session;
        this.repository = repository;
        this.checksumHeaders = checksumHeaders;
        base = URI.create(repository.getUrl() + "/");
        headers = ConfigUtils.getMap(session, Map.of(), ofRepository(ConfigurationProperties.HTTP_HEADERS));
        if (repository.getAuthentication() != null || !headers.isEmpty()) {
            Origins.plainTextWarning(base).ifPresent(warning);
        }
    }

    @Override
    public int classify(Throwable error) {
        return error instanceof HttpResponseException reply && Set.of(404, 410).contains(reply.getStatusCode())
                ? ERROR_NOT_FOUND
                : ERROR_OTHER;
    }

    @Override
    protected void implPeek(PeekTask task) throws IOException, TransferCancelledException {
        request("HEAD", task, null, (response, exchange) -> {});
    }

    @Override
    protected void implGet(GetTask task) throws IOException, TransferCancelledException {
        RemoteFileKind content = RemoteFileKind.at(task.getLocation().getPath());
        request("GET", task, null, (response, exchange) -> {
            HttpEntity body = response.getEntity();
            requireAtMost(content, task, body.getContentLength());
            utilGet(task, limited(body.getContent(), content, task, exchange), false, body.getContentLength(), false);
            for (ChecksumExtractor extractor : checksumHeaders) {
                Map<String, String> sums = extractor.extractChecksums(response);
                if (sums != null) {
                    sums.forEach(task::setChecksum);
                    break;
                }
            }
        });
        content.check(task);
    }

    private static InputStream limited(
            InputStream body, RemoteFileKind content, GetTask task, HttpConnections.Exchange exchange) {
        CountingInputStream counted = new CountingInputStream(body);
        return new FilterInputStream(counted) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                exchange.transferred(counted.getCount());
                requireAtMost(content, task, counted.getCount());
                return read;
            }
        };
    }

    private static void requireAtMost(RemoteFileKind content, GetTask task, long bytes) throws BadReply {
        if (bytes > content.maxBytes()) {
            throw new BadReply("its reply for " + task.getLocation() + " is larger than kit's limit of "
                    + Quantity.bytes(content.maxBytes()));
        }
    }

    @Override
    protected void implPut(PutTask task) throws IOException, TransferCancelledException {
        HttpEntity body = new EntityTemplate(out -> write(task, out)) {
            @Override
            public long getContentLength() {
                return task.getDataLength();
            }
        };
        request("PUT", task, body, (response, exchange) -> {
            HttpEntity reply = response.getEntity();
            byte[] head = reply == null ? new byte[0] : reply.getContent().readNBytes(RemoteFileKind.HEAD_BYTES);
            // WebDAV servers send a page with 201. One that comes with 200 is more likely a login form.
            if (response.getStatusLine().getStatusCode() == 200
                    && RemoteFileKind.isWebPage(RemoteFileKind.asText(head))) {
                requireStored(task);
            }
        });
    }

    private void write(PutTask task, OutputStream out) throws IOException {
        try {
            utilPut(task, out, false);
        } catch (TransferCancelledException e) {
            throw new InterruptedIOException("the upload was cancelled");
        }
    }

    private void requireStored(PutTask task) throws IOException, TransferCancelledException {
        BadReply missing = new BadReply(
                "it answered the upload of " + task.getLocation() + " with a web page, and lacks the file");
        try (InputStream sent = task.newInputStream()) {
            request("GET", task, null, (response, exchange) -> {
                if (!Arrays.equals(
                        sent.readNBytes(RemoteFileKind.HEAD_BYTES),
                        response.getEntity().getContent().readNBytes(RemoteFileKind.HEAD_BYTES))) {
                    throw missing;
                }
            });
        } catch (HttpResponseException e) {
            throw missing;
        }
    }

    /** Follows a download's redirects, and retries after a temporary failure. An upload is never redirected. */
    private void request(String method, TransportTask task, @Nullable HttpEntity upload, Receiver receiver)
            throws IOException, TransferCancelledException {
        URI target = URI.create(base + task.getLocation().toASCIIString());
        int redirects = 0;
        int retries = 0;
        while (true) {
            HttpConnections.Exchange exchange = connections.begin(build(method, target, upload), timeoutMillis());
            long pause = 0;
            try (exchange) {
                exchange.transferred(upload == null ? 0 : upload.getContentLength());
                HttpResponse response = exchange.send(contextFor(target, upload != null));
                int status = response.getStatusLine().getStatusCode();
                if ((upload == null ? DELIVERED : ACCEPTED).contains(status)) {
                    receiver.receive(response, exchange);
                    return;
                }
                discardBody(response);
                if (upload == null && REDIRECTS.contains(status)) {
                    target = redirect(target, response, ++redirects);
                } else if (TEMPORARY_FAILURES.contains(status) && retries < RETRIES) {
                    pause = pauseMillis(response, ++retries);
                } else {
                    throw new HttpResponseException(status, "for " + task.getLocation());
                }
            } catch (IOException e) {
                throw exchange.isOverdue() ? new BadReply("it is too slow with " + task.getLocation()) : e;
            }
            sleep(pause);
        }
    }

    /** Reading a short error page to its end lets the connection be used again. */
    private static void discardBody(HttpResponse response) throws IOException {
        if (response.getEntity() != null) {
            response.getEntity().getContent().readNBytes(RemoteFileKind.HEAD_BYTES);
        }
    }

    /** Messages leave out the new address, which may hold a token. */
    private static URI redirect(URI from, HttpResponse response, int count) throws BadReply {
        Header location = response.getFirstHeader("Location");
        if (count > MAX_REDIRECTS) {
            throw new BadReply("it redirects more than " + MAX_REDIRECTS + " times");
        }
        try {
            URI to = from.resolve(new URI(location == null ? "none:-" : location.getValue()));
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

    private long pauseMillis(HttpResponse response, int attempt) {
        Header asked = response.getFirstHeader("Retry-After");
        Long seconds = asked == null ? null : Longs.tryParse(asked.getValue());
        return seconds == null
                ? attempt * ConfigUtils.getLong(session, 500, ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL)
                : Longs.constrainToRange(seconds, 0, LONGEST_PAUSE_MILLIS / 1000) * 1000;
    }

    private static void sleep(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the build was interrupted");
        }
    }

    private HttpUriRequest build(String method, URI target, @Nullable HttpEntity upload) {
        RequestBuilder request = RequestBuilder.create(method)
                .setUri(target)
                .setEntity(upload)
                .setHeader("Cache-Control", "no-cache, no-store")
                .setHeader("Pragma", "no-cache");
        if (Origins.sharesCredentials(base, target)) {
            headers.forEach((name, value) -> request.setHeader(name.toString(), value.toString()));
        }
        return request.build();
    }

    /** Each request gets only the credentials of the host and the proxy that it goes to. */
    private HttpClientContext contextFor(URI target, boolean upload) {
        CredentialsProvider credentials = new BasicCredentialsProvider();
        HttpHost host = URIUtils.extractHost(target);
        if (Origins.sharesCredentials(base, target) && repository.getAuthentication() != null) {
            add(
                    credentials,
                    host.getHostName(),
                    AuthScope.ANY_PORT,
                    AuthenticationContext.forRepository(session, repository));
            if (upload && connections.authCache().get(host) == null) {
                connections.authCache().put(host, new BasicScheme(ISO_8859_1));
            }
        }
        RequestConfig.Builder config = RequestConfig.custom()
                .setConnectTimeout(ConfigUtils.getInteger(
                        session,
                        ConfigurationProperties.DEFAULT_CONNECT_TIMEOUT,
                        ofRepository(ConfigurationProperties.CONNECT_TIMEOUT)))
                .setSocketTimeout(timeoutMillis())
                .setNormalizeUri(false);
        RemoteRepository.Builder hop = new RemoteRepository.Builder(repository).setUrl(host.toURI());
        Proxy proxy = session.getProxySelector().getProxy(hop.build());
        if (proxy != null) {
            config.setProxy(new HttpHost(proxy.getHost(), proxy.getPort()));
            add(
                    credentials,
                    proxy.getHost(),
                    proxy.getPort(),
                    AuthenticationContext.forProxy(session, hop.setProxy(proxy).build()));
        }
        HttpClientContext context = HttpClientContext.create();
        context.setCredentialsProvider(credentials);
        context.setAuthCache(connections.authCache());
        context.setRequestConfig(config.build());
        return context;
    }

    private static void add(
            CredentialsProvider credentials, String host, int port, @Nullable AuthenticationContext login) {
        try (login) {
            String user = login == null ? null : login.get(AuthenticationContext.USERNAME);
            if (login != null && user != null) {
                // NTLM's names have the form DOMAIN\name.
                int split = user.indexOf('\\');
                credentials.setCredentials(
                        new AuthScope(host, port),
                        new NTCredentials(
                                user.substring(split + 1),
                                login.get(AuthenticationContext.PASSWORD),
                                null,
                                split < 0 ? null : user.substring(0, split)));
            }
        }
    }

    private int timeoutMillis() {
        int chosen = ConfigUtils.getInteger(session, 0, ofRepository(ConfigurationProperties.REQUEST_TIMEOUT));
        return chosen > 0 ? chosen : 60_000;
    }

    /** The keys of a setting, this repository's own first. */
    private String[] ofRepository(String key) {
        return new String[] {key + "." + repository.getId(), key};
    }

    @Override
    protected void implClose() {}
}
