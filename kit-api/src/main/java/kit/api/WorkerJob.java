package kit.api;

import java.io.Serializable;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Code that runs a tool in a worker; see {@link ProcessOperations#inWorker}. It is a lambda or a record. What it holds and
 * what it returns are serialized, so they must be {@link Serializable} or {@link Path}s.
 *
 * @param <R> its result
 * @since 0.2.0
 */
@FunctionalInterface
public interface WorkerJob<R extends @Nullable Object> extends Serializable {
    /** Runs in the worker, with the tool's class loader as the thread's context class loader. */
    R run() throws Exception;
}
