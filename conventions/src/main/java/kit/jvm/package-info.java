/** Conventions and tasks for Java projects; start at {@link kit.jvm.JavaLibrary}.
 * Of kit they use only {@code kit.api} and {@code kit.tasks}, as a team's own conventions would. */
@NullMarked
package kit.jvm;

import org.jspecify.annotations.NullMarked;
