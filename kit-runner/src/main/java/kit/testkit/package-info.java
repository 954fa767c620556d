/** Tests for conventions: {@link kit.testkit.InMemoryProject} for what they configure, and {@link kit.testkit.SampleProject}
 * for what a real build does with them. {@code ConventionLibrary} puts this package on the test classpath. */
@NullMarked
package kit.testkit;

import org.jspecify.annotations.NullMarked;
