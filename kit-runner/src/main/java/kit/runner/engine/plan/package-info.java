/** Decides which tasks run and in what order: a pure planner, and a scheduler that is a state machine without threads.
 * It is generic in the task type, and touches neither the project model nor the disk. */
@NullMarked
package kit.runner.engine.plan;

import org.jspecify.annotations.NullMarked;
