/**
 * Maven's plugins as kit tasks, and the parts of a POM that they and an imported build need. Start with
 * {@link kit.maven.MavenPlugins}.
 */
@NullMarked
package kit.maven;

import org.jspecify.annotations.NullMarked;
