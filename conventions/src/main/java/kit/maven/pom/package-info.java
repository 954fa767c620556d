/**
 * Writes POMs from kit's model, and fills in Maven's placeholders. It uses {@code kit.api} and Maven's model classes, and is
 * not public API.
 */
@NullMarked
package kit.maven.pom;

import org.jspecify.annotations.NullMarked;
