/** What a task declares that it reads and writes, by annotations or ad hoc, as one list of members.
 * It uses only {@code kit.api} and reflection. */
@NullMarked
package kit.runner.engine.declarations;

import org.jspecify.annotations.NullMarked;
