/**
 * The requests and replies that pass between kit and its Maven worker. It uses only the JDK, and is not public API.
 */
@NullMarked
package kit.maven.wire;

import org.jspecify.annotations.NullMarked;
