package kit.runner.server.shortcut;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import kit.api.platform.FileStat;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.graph.PlanOutline;
import org.jspecify.annotations.Nullable;

/**
 * All that the report of a run with nothing to do needs.
 *
 * @param lastRun the state in which this run left the file for {@code kit why}, once it has
 */
public record Outcomes(
        List<TaskReport> reports,
        PlanOutline plan,
        int registeredTasks,
        int realizedTasks,
        AtomicReference<@Nullable FileStat> lastRun) {}
