package kit.runner.storage.remote;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import kit.api.internal.Failures;
import org.jspecify.annotations.Nullable;

/**
 * A build's connection to its remote execution servers. gRPC is not fetched or loaded until a server is first needed.
 */
public final class RemoteConnection implements AutoCloseable {
    private final RemoteSettings settings;
    private final Supplier<List<Path>> jars;
    private final Consumer<String> warning;
    private volatile @Nullable RemoteServers servers;
    private volatile boolean failed;

    /** The jars are those of {@link GrpcLoader#LIBRARIES}. */
    public RemoteConnection(RemoteSettings settings, Supplier<List<Path>> jars, Consumer<String> warning) {
        this.settings = settings;
        this.jars = jars;
        this.warning = warning;
    }

    public RemoteSettings settings() {
        return settings;
    }

    /** False once it is known that no server will run an action. */
    public boolean mayExecute() {
        RemoteServers known = servers;
        return !failed && (known == null || known.canExecute());
    }

    /** Empty, after one warning, if gRPC cannot be fetched or loaded. */
    public synchronized Optional<RemoteServers> servers() throws InterruptedException {
        if (servers == null && !failed) {
            try {
                servers = GrpcLoader.connect(jars.get(), settings, warning);
            } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                failed = true;
                warning.accept("kit cannot load gRPC, so the work runs here: " + Failures.messageOf(e));
            }
        }
        return Optional.ofNullable(servers);
    }

    @Override
    public synchronized void close() {
        if (servers != null) {
            servers.close();
        }
    }
}
