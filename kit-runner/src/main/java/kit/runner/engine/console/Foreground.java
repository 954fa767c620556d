package kit.runner.engine.console;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.IntConsumer;

/** A program that writes to the user's terminal itself. */
public interface Foreground {
    /** With {@code readsInput} the program gets the user's standard input, and otherwise an empty one. */
    record Command(List<String> line, Path workingDir, Map<String, String> environment, boolean readsInput) {}

    /** Completes when the program has ended. */
    CompletableFuture<Integer> exitCode();

    /** Asks the program to end, kills it after this time, and returns when it is gone. An interrupt does not shorten that. */
    void stop(Duration grace);

    /** As {@link #stop(Duration)}, with time enough for a server to shut down. */
    void stop();

    /** Whether kit asked it to end. */
    boolean wasStopped();

    /** Gives the action the exit code, once there is one. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action.
    default void whenEnded(IntConsumer action) {
        exitCode().thenAccept(action::accept);
    }

    /** Returns the exit code. An interrupt leaves the program running. */
    default int await() throws InterruptedException {
        try {
            return exitCode().get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }
}
