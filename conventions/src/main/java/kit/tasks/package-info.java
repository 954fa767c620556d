/** Tasks for files, archives and processes. Of kit they use only {@code kit.api}, as a team's own tasks would. */
@NullMarked
package kit.tasks;

import org.jspecify.annotations.NullMarked;
