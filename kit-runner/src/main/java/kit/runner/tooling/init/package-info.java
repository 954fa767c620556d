/** Writes a project's first files from kit's templates: what {@code kit init} and {@code kit wrapper} make.
 * It needs no configured build, and overwrites nothing of the user's. */
@NullMarked
package kit.runner.tooling.init;

import org.jspecify.annotations.NullMarked;
