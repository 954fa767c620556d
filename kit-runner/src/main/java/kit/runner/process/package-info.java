/** Runs the programs that builds ask for, and ends them when their task is interrupted.
 * It uses {@code kit.api} and the console's terminal. */
@NullMarked
package kit.runner.process;

import org.jspecify.annotations.NullMarked;
