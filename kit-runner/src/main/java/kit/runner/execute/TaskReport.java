package kit.runner.execute;

import java.util.List;
import java.util.Map;
import kit.api.Outcome;
import kit.api.internal.Origin;
import org.jspecify.annotations.Nullable;

/** How a task ended. Times are nanoseconds since the run began, and the worker is -1 for a task that none took. */
public record TaskReport(
        String path,
        Origin origin,
        Outcome outcome,
        long start,
        long end,
        int worker,
        List<Reason> reasons,
        Map<String, Long> details,
        @Nullable Throwable failure) {}
