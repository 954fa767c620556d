/**
 * Runs tests in test JVMs, checks that every planned test has a result, and writes the XML and HTML test reports. The
 * coverage report is in {@code kit.jvm.reports}. It uses {@code kit.api} and the protocol of {@code kit.jvm.worker},
 * and is not public API.
 */
@NullMarked
package kit.jvm.testing;

import org.jspecify.annotations.NullMarked;
