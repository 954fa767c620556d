package kit.runner.engine.execute;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Hears how a run goes. Calls come from the workers' threads. */
public interface Listener {
    /** The task's actions are about to run. The details are its figures so far, whenever they are asked for. */
    void executing(String path, List<Reason> reasons, Supplier<Map<String, Long>> details);

    void ended(TaskReport report);
}
