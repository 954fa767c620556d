package kit.runner.execute;

import java.util.List;

/** Hears how a run goes. Calls come from the workers' threads. */
public interface Listener {
    /** The task's actions are about to run. */
    void executing(String path, List<Reason> reasons);

    void ended(TaskReport report);
}
