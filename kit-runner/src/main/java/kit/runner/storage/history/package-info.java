/**
 * What each task last read and wrote, kept in {@code .kit/tasks}. It uses {@code storage.snapshot} and
 * {@code kit.api.format}.
 */
@NullMarked
package kit.runner.storage.history;

import org.jspecify.annotations.NullMarked;
