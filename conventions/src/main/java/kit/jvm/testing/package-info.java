/**
 * Runs tests in other JVMs, checks that every planned test has a result, and writes the test and coverage reports.
 * It uses {@code kit.api} and the worker's protocol, and is not public API.
 */
@NullMarked
package kit.jvm.testing;

import org.jspecify.annotations.NullMarked;
