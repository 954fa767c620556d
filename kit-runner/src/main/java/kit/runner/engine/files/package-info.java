/**
 * Copying, syncing, deleting and unpacking, with guards against writing outside the destination or deleting a project.
 * It uses {@code kit.api}, {@code storage.disk} and {@code storage.snapshot}, and knows nothing of tasks.
 */
@NullMarked
package kit.runner.engine.files;

import org.jspecify.annotations.NullMarked;
