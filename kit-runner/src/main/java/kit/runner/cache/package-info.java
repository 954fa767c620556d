/** Keeps tasks' outputs by key, in {@code $KIT_HOME/cache} and on a shared server. Trouble here costs a warning, never the build.
 * It uses {@code snapshot} and {@code files}, and knows nothing of tasks. */
@NullMarked
package kit.runner.cache;

import org.jspecify.annotations.NullMarked;
