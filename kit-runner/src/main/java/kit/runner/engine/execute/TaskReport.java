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
        @Nullable Throwable failure) {}
