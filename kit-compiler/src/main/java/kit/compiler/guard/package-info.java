/**
 * What woven build classes call to announce their lines. Builds can load it but not compile against it.
 */
@NullMarked
package kit.compiler.guard;

import org.jspecify.annotations.NullMarked;
