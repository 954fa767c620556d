/**
 * Makes the parts of what a project ships: manifests, the content of a fat jar, and start scripts.
 * It uses {@code kit.api}, and is not public API.
 */
@NullMarked
package kit.jvm.packaging;

import org.jspecify.annotations.NullMarked;
