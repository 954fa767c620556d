/**
 * An installed JDK, for tasks that run its tools or depend on its version.
 */
@NullMarked
package kit.jdk;

import org.jspecify.annotations.NullMarked;
