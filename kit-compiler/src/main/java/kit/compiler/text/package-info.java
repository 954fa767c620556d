/** Reads text files as editors save them. The thin client includes this package, so it uses the JDK alone. */
@NullMarked
package kit.compiler.text;

import org.jspecify.annotations.NullMarked;
