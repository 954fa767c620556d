/** What is asked of dependency resolution and what it answers, as plain data.
 * It uses only {@code kit.api}, so that a warm build can handle these without loading Maven's classes. */
@NullMarked
package kit.runner.resolve.data;

import org.jspecify.annotations.NullMarked;
