/**
 * What javac, javadoc and java have in common: finding a JDK, reading options, and dividing the module path from the
 * classpath. It uses {@code kit.api}, and is not public API.
 */
@NullMarked
package kit.jvm.tools;

import org.jspecify.annotations.NullMarked;
