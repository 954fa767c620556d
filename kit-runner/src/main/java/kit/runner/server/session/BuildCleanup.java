package kit.runner.server.session;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import kit.api.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Ends what a build's code left in the process, in the JVM's order: running threads, then shutdown hooks, then files to
 * delete. Last it puts back the JDK's registries. Whatever cannot be ended retires the process, so that it never reaches the next build.
 */
final class BuildCleanup {
    private static final Duration FOR_WORKING_THREADS = Duration.ofSeconds(3);
    private static final Duration FOR_ENDING_THREADS = Duration.ofMillis(200);
    private static final int THREADS_NAMED = 3;

    private final BuildThreads threads = new BuildThreads();
    private final Registries registries = new Registries();
    private final Logger logger;
    private final Runnable retireProcess;
    private @Nullable ExitHooks hooks;

    /** Notes the state of the process before the build. */
    BuildCleanup(Logger logger, Runnable retireProcess) {
        this.logger = logger;
        this.retireProcess = retireProcess;
        try {
            hooks = new ExitHooks();
        } catch (ReflectiveOperationException e) {
            hooks = null;
        }
    }

    void clear() {
        threads.await(thread -> !thread.isDaemon(), FOR_WORKING_THREADS);
        try {
            if (hooks == null) {
                // The build's shutdown hooks cannot be listed, so end the process, and the JVM runs them.
                retireProcess.run();
            } else {
                hooks.runHooks();
                hooks.deleteFiles();
            }
        } catch (ReflectiveOperationException e) {
            retireProcess.run();
        }
        List<Thread> left = threads.await(thread -> true, FOR_ENDING_THREADS);
        if (!left.isEmpty()) {
            String names = left.stream()
                    .limit(THREADS_NAMED)
                    .map(thread -> "'" + thread.getName() + "'")
                    .collect(Collectors.joining(", "));
            logger.warn("the build left " + (left.size() == 1 ? "a thread" : left.size() + " threads") + " running ("
                    + names + "), so its process ends now and the next build starts a new one.\n"
                    + "  End threads before their task does, or own them in a shared service that closes them.");
        }
        if (!registries.putBack() || !left.isEmpty() || BuildThreads.usedVirtualThreads()) {
            retireProcess.run();
        }
    }
}
