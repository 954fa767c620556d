package kit.runner.storage.remote;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.runner.storage.snapshot.Hash;

/**
 * A program to run on a server. It starts in the root of its inputs, and all paths start there.
 *
 * @param target the task that it belongs to, for the server's logs
 * @param inputs the files and empty directories
 * @param salt what else decides the result, such as the worker's JDK
 */
public record RemoteAction(
        String target,
        List<String> arguments,
        Map<String, String> environment,
        Map<String, Input> inputs,
        Set<String> outputFiles,
        Set<String> outputDirs,
        String salt,
        Caching caching) {
    /** What the server's action cache may do. */
    public enum Caching {
        LOAD_AND_STORE,
        STORE,
        NONE
    }

    /** An entry of the input tree. */
    public sealed interface Input {}

    /** A file of this machine. */
    public record File(Path path, Hash hash, long size, boolean executable) implements Input {}

    /** A file with this text, in UTF-8. */
    public record Text(String text) implements Input {}

    /** A directory, which may be empty. */
    public record Directory() implements Input {}
}
