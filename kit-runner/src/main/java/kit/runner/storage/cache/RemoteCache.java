package kit.runner.storage.cache;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import kit.api.Condition;
import kit.api.internal.Failures;
import kit.runner.client.settings.Quantity;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteConnection;
import kit.runner.storage.remote.RemoteServers;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/** The action cache and the store of the remote execution servers, as the shared cache. */
record RemoteCache(RemoteConnection connection, Consumer<String> warning) implements CacheBehind {
    @Override
    public boolean fetch(Hash key, Path file) {
        return withServers(servers -> servers.fetchEntry(key, file, LARGEST_ENTRY));
    }

    @Override
    public void push(Hash key, Path file) {
        withServers(servers -> {
            long size = Files.size(file);
            if (size > LARGEST_ENTRY) {
                throw new IOException("it is larger than " + Quantity.bytes(LARGEST_ENTRY));
            }
            try (InputStream in = Files.newInputStream(file)) {
                servers.pushEntry(key, new RemoteAction.File(file, Hasher.of(in, size), size, false));
            }
            return true;
        });
    }

    private boolean withServers(Condition<RemoteServers> use) {
        try {
            Optional<RemoteServers> servers = connection.servers();
            return servers.isPresent() && use.test(servers.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Exception e) {
            warning.accept("an entry could not be exchanged with the shared cache: " + Failures.messageOf(e));
        }
        return false;
    }
}
