/**
 * Waits until something that a run read has changed, for {@code --watch}. It uses {@code storage.snapshot} and knows
 * nothing of tasks.
 */
@NullMarked
package kit.runner.server.watch;

import org.jspecify.annotations.NullMarked;
