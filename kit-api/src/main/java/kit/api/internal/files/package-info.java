/** The file collections and trees behind {@code kit.api}. Each comes down to a list of roots, which one walker reads. */
@NullMarked
package kit.api.internal.files;

import org.jspecify.annotations.NullMarked;
