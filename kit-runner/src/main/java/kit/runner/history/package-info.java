/** What each task last read and wrote, and so which task owns which file. It is kept in {@code .kit/tasks}.
 * It uses {@code snapshot} and {@code store}, and knows tasks only by their paths. */
@NullMarked
package kit.runner.history;

import org.jspecify.annotations.NullMarked;
