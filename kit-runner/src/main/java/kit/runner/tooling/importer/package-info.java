/**
 * Turns a Maven project into Build.java files: Maven's model builder reads the POMs, and a class for each concern
 * translates them into calls of kit's API. It uses the resolver, and needs no configured build.
 */
@NullMarked
package kit.runner.tooling.importer;

import org.jspecify.annotations.NullMarked;
