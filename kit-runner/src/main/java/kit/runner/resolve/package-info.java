/**
 * Dependency scopes, stored resolutions and kit.lock. It uses {@code kit.api} and {@code storage}, and loads {@code
 * resolve.maven} only for a request whose result is not stored.
 */
@NullMarked
package kit.runner.resolve;

import org.jspecify.annotations.NullMarked;
