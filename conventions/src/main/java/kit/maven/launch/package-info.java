/**
 * Unpacks Maven, and starts it in one of kit's workers. It uses {@code kit.api} and {@code kit.maven.wire}, and is not
 * public API.
 */
@NullMarked
package kit.maven.launch;

import org.jspecify.annotations.NullMarked;
