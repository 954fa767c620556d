package kit.runner.engine.remote;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.nio.file.Path;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import kit.runner.storage.remote.RemoteConnection;
import kit.runner.storage.snapshot.FileHashes;

/** What the remote work of one run shares. */
public final class RemoteBuild implements AutoCloseable {
    /** The run's limit on tasks at work on this machine, which a task that only waits for a server does not count toward. */
    public interface LocalSlots {
        void leave();

        /** Waits until there is room. */
        void reenter();
    }

    final RemoteConnection connection;
    final Path root;
    final FileHashes hashes;
    final Consumer<String> warning;
    final WorkerJdks jdks;
    final ThreadPoolExecutor threads;

    public RemoteBuild(RemoteConnection connection, Path root, FileHashes hashes, Consumer<String> warning) {
        this.connection = connection;
        this.root = root;
        this.hashes = hashes;
        this.warning = warning;
        jdks = new WorkerJdks(connection.settings(), warning);
        threads = new ThreadPoolExecutor(
                jobs(),
                jobs(),
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                new ThreadFactoryBuilder()
                        .setNameFormat("kit-remote")
                        .setDaemon(true)
                        .build());
    }

    /** How many actions may be under way at once. */
    public int jobs() {
        return connection.settings().jobs();
    }

    /** False once it is known that no server will run an action. */
    public boolean mayExecute() {
        return connection.mayExecute();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        connection.close();
    }
}
