/**
 * Reads what a JDK says of itself. It starts no program, and builds cannot use it.
 */
@NullMarked
package kit.jdk.release;

import org.jspecify.annotations.NullMarked;
