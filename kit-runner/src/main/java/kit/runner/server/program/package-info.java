/**
 * The program that a build leaves running: its snapshot of the classpath, and under {@code --watch} its restarts and the
 * swapping of its method bodies.
 */
@NullMarked
package kit.runner.server.program;

import org.jspecify.annotations.NullMarked;
