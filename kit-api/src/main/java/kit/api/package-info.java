/**
 * All that a build imports to define tasks and conventions; start at {@link kit.api.BuildScript}. It needs no library
 * beyond the JDK, and only kit may implement its interfaces, except the functional ones.
 */
@NullMarked
package kit.api;

import org.jspecify.annotations.NullMarked;
