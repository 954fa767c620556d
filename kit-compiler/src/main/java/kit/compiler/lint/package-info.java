/** Finds the classic mistakes in build sources by their syntax alone, without running or compiling them. It uses JavaParser. */
@NullMarked
package kit.compiler.lint;

import org.jspecify.annotations.NullMarked;
