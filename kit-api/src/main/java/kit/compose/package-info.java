/** How conventions build on each other. */
@NullMarked
package kit.compose;

import org.jspecify.annotations.NullMarked;
