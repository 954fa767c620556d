package kit.runner.resolve.maven;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import kit.runner.client.settings.Quantity;
import kit.runner.storage.http.BadReply;
import kit.runner.storage.http.Exchange;
import kit.runner.storage.http.HttpConnections;
import kit.runner.storage.http.Origins;
import kit.runner.storage.http.Server;
import kit.runner.storage.http.TimeLimit;
import org.apache.http.HttpEntity;
import org.apache.http.client.HttpResponseException;
import org.apache.http.client.utils.URIUtils;
import org.apache.http.entity.EntityTemplate;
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
    private static final Set<Integer> DELIVERED = Set.of(200, 203);
    private static final Set<Integer> ACCEPTED = Set.of(200, 201, 202, 204);

    /** Reads a reply whose status is a success. */
    private interface Receiver {
        void receive(Exchange exchange) throws IOException, TransferCancelledException;
    }

    private final HttpConnections connections;
    private final RepositorySystemSession session;
    private final RemoteRepository repository;
    private final Collection<ChecksumExtractor> checksumHeaders;
    private final Server server;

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
        URI base = URI.create(repository.getUrl() + "/");
        Map<String, String> headers = new HashMap<>();
        ConfigUtils.getMap(session, Map.of(), ofRepository(ConfigurationProperties.HTTP_HEADERS))
                .forEach((name, value) -> headers.put(name.toString(), value.toString()));
        server = new Server(
                base,
                headers,
                loginOf(AuthenticationContext.forRepository(session, repository)),
                this::proxyFor,
                TimeLimit.ofDownloads(timeoutMillis()),
                ConfigUtils.getInteger(
                        session,
                        ConfigurationProperties.DEFAULT_CONNECT_TIMEOUT,
                        ofRepository(ConfigurationProperties.CONNECT_TIMEOUT)),
                timeoutMillis(),
                ConfigUtils.getLong(session, 500, ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL));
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
        request("HEAD", task, null, exchange -> {});
    }

    @Override
    protected void implGet(GetTask task) throws IOException, TransferCancelledException {
        RemoteFileKind content = RemoteFileKind.at(task.getLocation().getPath());
        request("GET", task, null, exchange -> {
            InputStream body = exchange.body(
                    content.maxBytes(),
                    "its reply for " + task.getLocation() + " is larger than kit's limit of "
                            + Quantity.bytes(content.maxBytes()));
            utilGet(task, body, false, exchange.response().getEntity().getContentLength(), false);
            for (ChecksumExtractor extractor : checksumHeaders) {
                Map<String, String> sums = extractor.extractChecksums(exchange.response());
                if (sums != null) {
                    sums.forEach(task::setChecksum);
                    break;
                }
            }
        });
        content.check(task);
    }

    @Override
    protected void implPut(PutTask task) throws IOException, TransferCancelledException {
        HttpEntity body = new EntityTemplate(out -> write(task, out)) {
            @Override
            public long getContentLength() {
                return task.getDataLength();
            }
        };
        request("PUT", task, body, exchange -> {
            byte[] head = exchange.head(RemoteFileKind.HEAD_BYTES);
            // WebDAV servers send a page with 201. One that comes with 200 is more likely a login form.
            if (exchange.status() == 200 && RemoteFileKind.isWebPage(RemoteFileKind.asText(head))) {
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
            request("GET", task, null, exchange -> {
                if (!Arrays.equals(
                        sent.readNBytes(RemoteFileKind.HEAD_BYTES), exchange.head(RemoteFileKind.HEAD_BYTES))) {
                    throw missing;
                }
            });
        } catch (HttpResponseException e) {
            throw missing;
        }
    }

    private void request(String method, TransportTask task, @Nullable HttpEntity upload, Receiver receiver)
            throws IOException, TransferCancelledException {
        URI target = URI.create(server.base() + task.getLocation().toASCIIString());
        try {
            connections.send(server, method, target, upload, exchange -> {
                if (!(upload == null ? DELIVERED : ACCEPTED).contains(exchange.status())) {
                    exchange.discardBody();
                    throw new HttpResponseException(exchange.status(), "for " + task.getLocation());
                }
                receiver.receive(exchange);
                return task;
            });
        } catch (HttpConnections.TooSlow e) {
            throw new BadReply("it is too slow with " + task.getLocation());
        }
    }

    /** The proxy that settings.xml names for the address, which differs from the repository's after a redirect. */
    private Server.@Nullable Proxy proxyFor(URI target) {
        RemoteRepository.Builder hop = new RemoteRepository.Builder(repository)
                .setUrl(URIUtils.extractHost(target).toURI());
        Proxy proxy = session.getProxySelector().getProxy(hop.build());
        return proxy == null
                ? null
                : new Server.Proxy(
                        proxy.getHost(),
                        proxy.getPort(),
                        loginOf(AuthenticationContext.forProxy(
                                session, hop.setProxy(proxy).build())));
    }

    private static Server.@Nullable Login loginOf(@Nullable AuthenticationContext login) {
        try (login) {
            String user = login == null ? null : login.get(AuthenticationContext.USERNAME);
            return login == null || user == null
                    ? null
                    : new Server.Login(user, login.get(AuthenticationContext.PASSWORD));
        }
    }

    private int timeoutMillis() {
        int chosen = ConfigUtils.getInteger(session, 0, ofRepository(ConfigurationProperties.REQUEST_TIMEOUT));
        return chosen > 0 ? chosen : 60_000;
    }

    /** The keys of a setting, this repository's own first. */
    private String[] ofRepository(String key) {
        return new String[] {key + "." + RepositoryIds.nameOf(repository.getId()), key};
    }

    @Override
    protected void implClose() {}
}
