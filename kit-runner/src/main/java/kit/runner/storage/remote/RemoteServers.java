package kit.runner.storage.remote;

import java.nio.file.Path;
import java.util.Optional;
import kit.runner.storage.snapshot.Hash;

/** The servers of one build. One that fails costs a warning, and is not asked again. */
public interface RemoteServers extends AutoCloseable {
    /** The names under which an action's streams lie beside its outputs. */
    String STDOUT = "stdout";

    String STDERR = "stderr";

    /** False once no server is left that may run actions. */
    boolean canExecute();

    /**
     * Runs the action, and leaves its verified outputs and streams in the directory, which it empties first. Empty if no
     * server could run it. An interrupt cancels the action.
     */
    Optional<RemoteOutcome> execute(RemoteAction action, Path resultDir) throws InterruptedException;

    /** Whether the file now holds the verified cache entry of this key. One that is larger than the limit is a miss. */
    boolean fetchEntry(Hash key, Path file, long limit) throws InterruptedException;

    /** Stores a cache entry. */
    void pushEntry(Hash key, RemoteAction.File entry) throws InterruptedException;

    @Override
    void close();
}
