/**
 * Unpacks Maven, and starts and keeps the worker processes. It uses {@code kit.api} and {@code kit.maven.wire}, and is not
 * public API.
 */
@NullMarked
package kit.maven.launch;

import org.jspecify.annotations.NullMarked;
