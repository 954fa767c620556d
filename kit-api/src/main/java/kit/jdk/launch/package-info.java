/**
 * Starts, pools and ends the JVMs that work for a build: workers, test JVMs and the user's programs. It knows nothing
 * of their jobs or messages, and builds cannot use it.
 */
@NullMarked
package kit.jdk.launch;

import org.jspecify.annotations.NullMarked;
