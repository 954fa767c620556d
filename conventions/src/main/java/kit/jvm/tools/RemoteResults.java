package kit.jvm.tools;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import kit.api.BuildException;

/** Waits for a program on a remote execution server. */
public final class RemoteResults {
    private RemoteResults() {}

    /** The exit code, or empty if the program must run here. A failure is thrown again on this thread, so that it gets the task's line. */
    public static OptionalInt await(Future<OptionalInt> result) throws IOException {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the task was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof BuildException known) {
                throw new BuildException(String.valueOf(known.getMessage()), e);
            }
            throw new IOException("a result cannot be taken from the server: " + e.getCause(), e);
        }
    }
}
