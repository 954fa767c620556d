/**
 * Finds the classic mistakes in build sources by their syntax, with JavaParser, and their uses of incubating names, with javac.
 * It runs none of them.
 */
@NullMarked
package kit.compiler.lint;

import org.jspecify.annotations.NullMarked;
