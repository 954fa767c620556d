/** Turns a Gradle build's version catalog into a class for {@code build-logic/}. It uses the engine's settings and a TOML parser. */
@NullMarked
package kit.runner.tooling.catalog;

import org.jspecify.annotations.NullMarked;
