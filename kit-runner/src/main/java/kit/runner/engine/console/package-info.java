/**
 * What the user sees while a build runs: the tasks' output, kit's messages, and failures with their source lines. It
 * writes to a {@code Terminal}, and knows nothing of tasks.
 */
@NullMarked
package kit.runner.engine.console;

import org.jspecify.annotations.NullMarked;
