package kit.runner.storage.cache;

import java.nio.file.Path;
import kit.runner.storage.snapshot.Hash;

/** A cache that several machines share. It warns of its own failures, which are misses. */
interface CacheBehind {
    /** The largest entry that is fetched or pushed. */
    long LARGEST_ENTRY = 2L << 30;

    /** Whether the file now holds the blob that the server names for the key. */
    boolean fetch(Hash key, Path file);

    /** Uploads an entry, if this build may. It is called on a thread in the background. */
    void push(Hash key, Path file);

    /** Ends its connections, unless they are shared with remote execution. */
    default void close() {}
}
