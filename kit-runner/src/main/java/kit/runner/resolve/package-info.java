/** Dependency scopes, stored resolutions and kit.lock. It uses {@code kit.api}, hashing and the record log, and turns to
 * {@code maven} only for an answer that is not stored. */
@NullMarked
package kit.runner.resolve;

import org.jspecify.annotations.NullMarked;
