package kit.runner.storage.remote.grpc;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.grpc.Status;
import io.grpc.StatusException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import kit.api.internal.Failures;
import kit.runner.storage.http.Origins;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteOutcome;
import kit.runner.storage.remote.RemoteServers;
import kit.runner.storage.remote.RemoteSettings;
import kit.runner.storage.remote.grpc.generated.Api;
import kit.runner.storage.snapshot.Hash;
import org.jspecify.annotations.Nullable;

/** Gives each action to the server with the fewest under way, and to the next one if that fails. */
public final class GrpcServers implements RemoteServers {
    private interface Use<T> {
        Optional<T> of(ActionRun run, Endpoint server) throws StatusException, InterruptedException;
    }

    private final RemoteSettings settings;
    private final Consumer<String> warning;
    private final List<Endpoint> servers;
    private final Uploads uploads = new Uploads();
    private final String invocation = UUID.randomUUID().toString();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setNameFormat("kit-remote-io")
            .setDaemon(true)
            .build());
    private volatile boolean pushing = true;
    private int turn;

    public GrpcServers(RemoteSettings settings, Consumer<String> warning) {
        this.settings = settings;
        this.warning = warning;
        servers = settings.servers().stream()
                .map(address -> new Endpoint(address, settings, threads))
                .toList();
        if (!settings.headers().isEmpty()) {
            settings.servers().stream()
                    .filter(address -> !RemoteSettings.isSecure(address)
                            && Origins.plainTextWarning(address).isPresent())
                    .forEach(address -> warning.accept("The headers for " + address
                            + " are not encrypted, so others on the network can read them. Use grpcs."));
        }
    }

    @Override
    public boolean canExecute() {
        return servers.stream().anyMatch(Endpoint::mayExecute);
    }

    @Override
    public Optional<RemoteOutcome> execute(RemoteAction action, Path resultDir) throws InterruptedException {
        return onAny(action, Endpoint::mayExecute, (run, server) -> {
            if (server.mayExecute()) {
                return Optional.of(run.execute(resultDir));
            }
            if (!server.failed.get() && !settings.servesAsCache()) {
                warnOnce(server.address + " does not run actions with SHA-256 digests, so it gets none.");
            }
            return Optional.empty();
        });
    }

    /** An action that stands for a key of kit's own. It is never run. */
    private static RemoteAction entryOf(Hash key) {
        return new RemoteAction(
                "cache",
                List.of("kit-cache-entry", key.hex()),
                Map.of(),
                Map.of(),
                Set.of("outputs.kit"),
                Set.of(),
                "",
                RemoteAction.Caching.LOAD_AND_STORE);
    }

    @Override
    public boolean fetchEntry(Hash key, Path file, long limit) throws InterruptedException {
        return onAny(entryOf(key), server -> true, (run, server) -> Optional.of(run.fetchOnlyOutput(file, limit)))
                .orElse(false);
    }

    @Override
    public void pushEntry(Hash key, RemoteAction.File entry) throws InterruptedException {
        onAny(entryOf(key), server -> pushing, (run, server) -> {
            try {
                return Optional.of(run.storeOnlyOutput(entry));
            } catch (StatusException e) {
                // Many servers accept results only from their own executors.
                pushing = false;
                warnOnce("the shared cache at " + server.address + " gets no more uploads from this build: "
                        + describe(e));
                return Optional.empty();
            }
        });
    }

    private <T> Optional<T> onAny(RemoteAction action, Predicate<Endpoint> fit, Use<T> use)
            throws InterruptedException {
        ActionRun.Prepared prepared = ActionRun.Prepared.of(action, settings);
        Api.RequestMetadata about = Api.RequestMetadata.newBuilder()
                .setTool(Api.Pair.newBuilder()
                        .setName("kit")
                        .setValue(requireNonNullElse(
                                RemoteServers.class.getPackage().getImplementationVersion(), "")))
                .setActionId(prepared.digest().getHash())
                .setInvocationId(invocation)
                .setCorrelatedId(invocation)
                .setTargetId(action.target())
                .build();
        for (Endpoint server = choose(fit); server != null; server = choose(fit)) {
            try {
                Optional<T> result =
                        use.of(new ActionRun(new Calls(server, about), prepared, uploads, threads), server);
                if (result.isPresent()) {
                    return result;
                }
            } catch (StatusException e) {
                drop(server, e);
            } finally {
                server.load.decrementAndGet();
            }
        }
        return Optional.empty();
    }

    private synchronized @Nullable Endpoint choose(Predicate<Endpoint> fit) {
        List<Endpoint> left = new ArrayList<>(servers);
        Collections.rotate(left, -turn);
        Optional<Endpoint> chosen = left.stream()
                .filter(server -> !server.failed.get() && fit.test(server))
                .min(Comparator.comparingInt(server -> server.load.get()));
        chosen.ifPresent(server -> {
            server.load.incrementAndGet();
            turn = servers.indexOf(server) + 1;
        });
        return chosen.orElse(null);
    }

    private void drop(Endpoint server, StatusException failure) {
        if (!server.failed.getAndSet(true)) {
            server.close();
            warning.accept("the remote server " + server.address + " is not used for the rest of this build: "
                    + describe(failure) + (canExecute() ? "" : "\n  The work runs here."));
        }
    }

    private void warnOnce(String message) {
        if (warned.add(message)) {
            warning.accept(message);
        }
    }

    private String describe(StatusException failure) {
        Status status = failure.getStatus();
        String text = status.getCode() + ", "
                + (status.getCause() == null
                        ? status.getDescription()
                        : Failures.messageOf(Throwables.getRootCause(status.getCause())));
        // A server's error message may echo the request's headers, which may be secret.
        for (String secret : settings.headers().values()) {
            text = secret.length() < 6 ? text : text.replace(secret, "***");
        }
        boolean refused =
                status.getCode() == Status.Code.UNAUTHENTICATED || status.getCode() == Status.Code.PERMISSION_DENIED;
        return Ascii.truncate(text.replaceAll("[\\s\\p{Cntrl}]+", " "), 300, "...")
                + (refused ? "; check kit.remote.header.*" : "");
    }

    @Override
    public void close() {
        servers.forEach(Endpoint::close);
        threads.shutdownNow();
    }
}
