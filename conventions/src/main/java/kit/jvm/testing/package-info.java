/** Runs tests in other JVMs, and turns what those report into results and reports.
 * It uses {@code kit.api} and the worker's protocol, and builds cannot see it. */
@NullMarked
package kit.jvm.testing;

import org.jspecify.annotations.NullMarked;
