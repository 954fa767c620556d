/**
 * Runs the programs that builds ask for, also through the JDK's own methods, and ends them when their task is
 * interrupted. It uses {@code kit.api} and the console.
 */
@NullMarked
package kit.runner.engine.process;

import org.jspecify.annotations.NullMarked;
