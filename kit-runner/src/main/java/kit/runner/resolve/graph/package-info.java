/** Chooses versions and follows dependencies by Gradle's rules. It reads no file, and knows nothing of Maven Resolver. */
@NullMarked
package kit.runner.resolve.graph;

import org.jspecify.annotations.NullMarked;
