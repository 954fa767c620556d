/** Finds JDKs, drives javac and javadoc for their tasks, and works out which files an edit can affect. It is no API, and
 * uses {@code kit.api}, the JDK's compiler, ASM and Guava. */
@NullMarked
package kit.jvm.compile;

import org.jspecify.annotations.NullMarked;
