/** Hashes of files, trees, classpaths, values and code: how kit knows that something changed.
 * It uses {@code store} and the API's file walker, and knows nothing of tasks' lives. */
@NullMarked
package kit.runner.snapshot;

import org.jspecify.annotations.NullMarked;
