/** Reads a Build.java's {@code @Uses} before the file is compiled, and remembers the answer until the file changes.
 * It uses JavaParser, and javac's parser for a file that JavaParser cannot read. */
@NullMarked
package kit.compiler.uses;

import org.jspecify.annotations.NullMarked;
