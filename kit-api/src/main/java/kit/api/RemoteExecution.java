package kit.api;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Future;

/**
 * Runs several programs of one task on the servers in {@code kit.remote.url}, side by side. For a single program,
 * {@link ProcessSpec#remote} is simpler. {@link ProcessOperations#remoteExecution} returns an instance.
 *
 * @since 0.2.0
 */
public interface RemoteExecution {
    /** How many programs the build runs on the servers at once. */
    int jobs();

    /** The files and empty directories that every program gets: the task's declared inputs, and those that it is known to read. */
    Set<Path> taskInputs();

    /**
     * Starts a program. Call it on the action's thread. The result is the exit code, once the outputs are in their
     * places. It is empty if the program could not run remotely; kit has then printed a warning, and the caller runs
     * the program locally. It fails with a {@link BuildException} if the servers lack the program's JDK. Cancelling it,
     * or the task's end, cancels the program.
     *
     * @throws BuildException if there is no command line, or an output is neither the task's nor in its temporary directory
     */
    Future<OptionalInt> start(Action<? super RemoteSpec> spec);
}
