/**
 * Writes POMs with Maven's own model classes, writes Gradle Module Metadata, and signs files. It uses {@code kit.api},
 * and builds cannot see it.
 */
@NullMarked
package kit.jvm.publish;

import org.jspecify.annotations.NullMarked;
