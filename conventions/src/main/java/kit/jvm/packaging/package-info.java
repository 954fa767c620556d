/**
 * Makes the parts of what a project ships: manifests, the content of a fat jar, and the text of start scripts, which
 * {@code kit.jvm.distribution} writes. It uses {@code kit.api}, and is not public API.
 */
@NullMarked
package kit.jvm.packaging;

import org.jspecify.annotations.NullMarked;
