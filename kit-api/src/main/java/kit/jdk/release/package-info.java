/** Reads a JDK's version and other metadata from its files. It starts no program, and builds cannot use it. */
@NullMarked
package kit.jdk.release;

import org.jspecify.annotations.NullMarked;
