/**
 * All use of Maven Resolver and of Maven's model and settings builders. It takes and returns the records of
 * {@code data}, and is loaded only by a build that has something new to resolve or to publish.
 */
@NullMarked
package kit.runner.resolve.maven;

import org.jspecify.annotations.NullMarked;
