/** What woven build classes call in place of a few JDK methods, and to tell their lines. Builds can load it but not compile against it. */
@NullMarked
package kit.compiler.guard;

import org.jspecify.annotations.NullMarked;
