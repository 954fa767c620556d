/** All that a build imports to define tasks and conventions; start at {@link kit.api.BuildScript}.
 * It uses only the JDK, and kit alone implements its interfaces, the functional ones aside. */
@NullMarked
package kit.api;

import org.jspecify.annotations.NullMarked;
