/**
 * Keeps tasks' outputs by key, in {@code $KIT_HOME/cache} and on a shared server. A failure here costs a warning,
 * never the build. It uses the other storage packages, and knows nothing of tasks.
 */
@NullMarked
package kit.runner.storage.cache;

import org.jspecify.annotations.NullMarked;
