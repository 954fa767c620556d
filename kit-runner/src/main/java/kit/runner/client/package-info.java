/** The thin client: finds the build, reaches or starts its resident process, and relays streams and the exit code.
 * Every run pays for what it loads, so it uses only {@code wire} and {@code settings}, and no lambda. */
@NullMarked
package kit.runner.client;

import org.jspecify.annotations.NullMarked;
