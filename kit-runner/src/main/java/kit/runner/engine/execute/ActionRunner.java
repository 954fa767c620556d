package kit.runner.engine.execute;

import kit.api.InputChanges;

/**
 * Carries out a task's actions. When it is called the outputs are prepared, and when it returns they are recorded, so a
 * runner that does the work on another machine only has to leave the task's files at their places.
 */
public interface ActionRunner {
    /** Throws what the actions threw. */
    void run(TaskScope task, InputChanges changes) throws Exception;
}
