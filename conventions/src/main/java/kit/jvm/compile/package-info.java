/**
 * Runs javac for {@code JavaCompile}, and works out which files an edit can affect. It is not public API, and uses
 * {@code kit.api}, {@code kit.jvm.tools}, the JDK's compiler, ASM and Guava.
 */
@NullMarked
package kit.jvm.compile;

import org.jspecify.annotations.NullMarked;
