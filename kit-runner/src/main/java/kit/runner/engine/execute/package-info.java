/**
 * Runs a plan: threads that take tasks from the scheduler, and for each task the steps that {@code Pipeline} lists. It
 * reports through {@code Listener} and prints nothing itself.
 */
@NullMarked
package kit.runner.engine.execute;

import org.jspecify.annotations.NullMarked;
