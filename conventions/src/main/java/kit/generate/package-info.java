/** Conventions that generate sources. They use {@code kit.api} and {@code kit.jvm}. */
@NullMarked
package kit.generate;

import org.jspecify.annotations.NullMarked;
