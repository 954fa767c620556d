/**
 * Records which files and environment variables a task's actions really read, on whichever thread. It uses
 * {@code kit.jvm.agent} to patch the JDK, and knows nothing of what a task declares.
 */
@NullMarked
package kit.runner.engine.observe;

import org.jspecify.annotations.NullMarked;
