/** What woven build classes call in place of a few JDK methods. Builds can load it but not compile against it. */
@NullMarked
package kit.compiler.guard;

import org.jspecify.annotations.NullMarked;
