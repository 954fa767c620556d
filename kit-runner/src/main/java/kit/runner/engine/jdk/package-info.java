/** Finds a JDK by its version, and downloads one that is missing. */
@NullMarked
package kit.runner.engine.jdk;

import org.jspecify.annotations.NullMarked;
