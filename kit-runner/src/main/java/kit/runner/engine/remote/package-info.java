/**
 * Runs a task's programs on remote execution servers. On a worker the root project lies in {@code project}, and inputs from
 * elsewhere in {@code external}. A shell script gives the program those places, and starts it.
 */
@NullMarked
package kit.runner.engine.remote;

import org.jspecify.annotations.NullMarked;
