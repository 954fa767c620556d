/**
 * Walks directory trees, and chooses their files by patterns. It knows nothing of tasks, and builds reach it only
 * through {@code FileTree}.
 */
@NullMarked
package kit.api.tree;

import org.jspecify.annotations.NullMarked;
