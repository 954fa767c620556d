package kit.runner.engine.execute;

import kit.api.InputChanges;

/** Carries out a task's actions. When it is called the outputs are prepared, and when it returns they are recorded. */
public interface ActionRunner {
    /** Throws what the actions threw. */
    void run(TaskScope task, InputChanges changes) throws Exception;
}
