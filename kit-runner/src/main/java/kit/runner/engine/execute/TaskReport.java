package kit.runner.engine.execute;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import kit.api.Outcome;
import kit.api.internal.Origin;
import kit.runner.engine.remote.RemotePiece;
import org.jspecify.annotations.Nullable;

/**
 * How a task ended. Times are nanoseconds since the run began. {@code worker} is the number of the executor's thread,
 * and is empty for a task that did not run.
 */
public record TaskReport(
        String path,
        Origin origin,
        Outcome outcome,
        long start,
        long end,
        OptionalInt worker,
        List<Reason> reasons,
        Map<String, Long> details,
        List<RemotePiece> remotePieces,
        @Nullable Throwable failure) {
    /** The report of a task whose program ran after the build, once that has ended. */
    public TaskReport programEnded(long nanos, @Nullable Throwable cause) {
        return new TaskReport(
                path,
                origin,
                cause == null ? outcome : Outcome.FAILED,
                start,
                nanos,
                worker,
                reasons,
                details,
                remotePieces,
                cause);
    }

    /** The same, if the build failed and so the program was never started. */
    public TaskReport programNotStarted() {
        return new TaskReport(
                path,
                origin,
                Outcome.NOT_RUN,
                start,
                end,
                OptionalInt.empty(),
                List.of(Reason.of(Reason.Kind.HALTED)),
                Map.of(),
                List.of(),
                null);
    }
}
