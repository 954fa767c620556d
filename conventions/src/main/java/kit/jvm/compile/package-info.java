/** Drives javac for {@code JavaCompile}, and works out which files an edit can affect. It is no API.
 * It uses {@code kit.api}, the JDK's compiler and ASM. */
@NullMarked
package kit.jvm.compile;

import org.jspecify.annotations.NullMarked;
