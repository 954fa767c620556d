/** Copying, syncing, deleting and unpacking, with the guards that keep them to what they were told.
 * It uses {@code kit.api} and {@code snapshot}, and knows nothing of projects or tasks. */
@NullMarked
package kit.runner.engine.files;

import org.jspecify.annotations.NullMarked;
