package kit.runner.storage.remote.grpc;

import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.net.ssl.KeyManager;
import javax.net.ssl.TrustManager;
import kit.runner.storage.http.Tls;
import kit.runner.storage.remote.RemoteSettings;
import kit.runner.storage.remote.grpc.generated.Api;
import org.jspecify.annotations.Nullable;

/** The connection to one server. */
final class Endpoint {
    private static final int SHA256 = 1;
    private static final int LARGEST_MESSAGE = 64 << 20;

    final URI address;
    final RemoteSettings settings;
    /** How many actions are under way there. */
    final AtomicInteger load = new AtomicInteger();

    final AtomicBoolean failed = new AtomicBoolean();
    /** Version 2.0 had no BatchReadBlobs. */
    final AtomicBoolean readsBatches = new AtomicBoolean(true);

    private final Executor threads;
    private final Lock asking = new ReentrantLock();
    private @Nullable ManagedChannel channel;
    private volatile Api.@Nullable Capabilities capabilities;

    Endpoint(URI address, RemoteSettings settings, Executor threads) {
        this.address = address;
        this.settings = settings;
        this.threads = threads;
    }

    synchronized Channel channel() throws StatusException {
        if (failed.get()) {
            throw Status.CANCELLED.withDescription("it has failed before").asException();
        }
        if (channel == null) {
            boolean secure = RemoteSettings.isSecure(address);
            int port = address.getPort() >= 0 ? address.getPort() : secure ? 443 : 80;
            channel = Grpc.newChannelBuilderForAddress(
                            address.getHost(), port, secure ? tls() : InsecureChannelCredentials.create())
                    .directExecutor()
                    .offloadExecutor(threads)
                    .maxInboundMessageSize(LARGEST_MESSAGE)
                    .build();
        }
        return channel;
    }

    private static ChannelCredentials tls() throws StatusException {
        try {
            Tls.Managers managers = Tls.managersFor(System.getProperties());
            TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder()
                    .trustManager(managers.trust().toArray(TrustManager[]::new));
            return (managers.keys().isEmpty()
                            ? tls
                            : tls.keyManager(managers.keys().toArray(KeyManager[]::new)))
                    .build();
        } catch (IOException e) {
            throw Status.INVALID_ARGUMENT.withDescription(e.getMessage()).asException();
        }
    }

    /** gRPC would wait a second before it connects again. */
    synchronized void reconnect() {
        if (channel != null) {
            channel.resetConnectBackoff();
        }
    }

    /** Asks once. Throws if kit cannot use the server's store. */
    Api.Capabilities capabilities(Calls calls) throws StatusException, InterruptedException {
        asking.lockInterruptibly();
        try {
            if (capabilities == null) {
                Api.Capabilities told = calls.capabilities();
                int lowest = (told.hasDeprecated() ? told.getDeprecated() : told.getLow()).getMajor();
                if (lowest > 2 || (told.hasHigh() && told.getHigh().getMajor() < 2)) {
                    throw Status.UNIMPLEMENTED
                            .withDescription("it does not speak version 2 of the API")
                            .asException();
                }
                if (!told.getCache().getDigestFunctionsList().contains(SHA256)) {
                    throw Status.UNIMPLEMENTED
                            .withDescription("it does not take SHA-256 digests")
                            .asException();
                }
                capabilities = told;
            }
            return capabilities;
        } finally {
            asking.unlock();
        }
    }

    /** True until the server has said otherwise. */
    boolean mayExecute() {
        Api.Capabilities known = capabilities;
        Api.ExecutionCapabilities execution = known == null ? null : known.getExecution();
        return !failed.get()
                && (execution == null
                        || (execution.getEnabled()
                                && (execution.getDigestFunction() == SHA256
                                        || execution.getDigestFunctionsList().contains(SHA256))));
    }

    /** Ends all calls. */
    synchronized void close() {
        if (channel != null) {
            channel.shutdownNow();
        }
    }
}
