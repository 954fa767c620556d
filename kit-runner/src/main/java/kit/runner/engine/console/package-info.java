/** What the user sees while a build runs: the tasks' output, kit's own words, and failures with their lines.
 * It writes to a {@code Terminal}, and knows tasks only by their paths. */
@NullMarked
package kit.runner.engine.console;

import org.jspecify.annotations.NullMarked;
