/** Writes POMs with Maven's own model classes. It uses only {@code kit.api}, and builds cannot see it. */
@NullMarked
package kit.jvm.publish;

import org.jspecify.annotations.NullMarked;
