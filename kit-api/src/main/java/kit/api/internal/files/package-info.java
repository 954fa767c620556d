/**
 * The file collections and trees behind {@code kit.api}. Each reduces to a list of roots, which {@code TreeWalker}
 * reads. {@code Patterns} is the glob matcher.
 */
@NullMarked
package kit.api.internal.files;

import org.jspecify.annotations.NullMarked;
