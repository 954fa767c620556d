package kit.runner.engine.execute;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Receives a run's progress events, on the executor's threads. */
public interface Listener {
    Listener NONE = new Listener() {
        @Override
        public void executing(String path, List<Reason> reasons, Supplier<Map<String, Long>> details) {}

        @Override
        public void ended(TaskReport report) {}
    };

    /** The task's actions are about to run. {@code details} gives the task's current figures each time it is called. */
    void executing(String path, List<Reason> reasons, Supplier<Map<String, Long>> details);

    void ended(TaskReport report);
}
