/** All use of Maven Resolver and of Maven's model and settings builders. It takes and gives the data of {@code graph}, and
 * is loaded only by a build that has something new to resolve or to publish. */
@NullMarked
package kit.runner.resolve.maven;

import org.jspecify.annotations.NullMarked;
