/**
 * What each task last read and wrote, kept in {@code .kit/tasks}. It uses {@code snapshot} and {@code format}.
 */
@NullMarked
package kit.runner.storage.history;

import org.jspecify.annotations.NullMarked;
