/** Reads Gradle Module Metadata, and chooses among a module's variants. It uses only {@code kit.api} and Gson. */
@NullMarked
package kit.runner.resolve.modules;

import org.jspecify.annotations.NullMarked;
