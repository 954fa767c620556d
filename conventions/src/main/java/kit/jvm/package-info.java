/** Conventions and tasks for Java projects; start at {@link kit.jvm.JavaLibrary}.
 * They are built on {@code kit.api} and {@code kit.tasks}, as a team's own conventions would be. */
@NullMarked
package kit.jvm;

import org.jspecify.annotations.NullMarked;
