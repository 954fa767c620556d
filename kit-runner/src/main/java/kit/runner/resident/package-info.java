/** The resident process: it listens, takes one build at a time, and gives each its client's environment and streams.
 * It hands command lines to {@code cli} and knows nothing of what they mean. */
@NullMarked
package kit.runner.resident;

import org.jspecify.annotations.NullMarked;
