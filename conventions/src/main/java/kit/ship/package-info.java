/** Conventions that ship a project: as a Spring Boot jar, a bundle, a runtime or container image, a BOM, or to Maven Central. */
@NullMarked
package kit.ship;

import org.jspecify.annotations.NullMarked;
