/**
 * The file collections and trees behind {@code kit.api}. Each reduces to a list of roots, which
 * {@code kit.api.tree.TreeWalker} reads. The glob matcher is {@code kit.api.tree.Patterns}.
 */
@NullMarked
package kit.api.internal.files;

import org.jspecify.annotations.NullMarked;
