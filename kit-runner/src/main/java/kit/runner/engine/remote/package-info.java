/**
 * Runs a task's programs on remote execution servers. On the remote machine the root project is in {@code project}, and
 * inputs from elsewhere are in {@code external}. A shell script gives the program those paths, and starts it.
 */
@NullMarked
package kit.runner.engine.remote;

import org.jspecify.annotations.NullMarked;
