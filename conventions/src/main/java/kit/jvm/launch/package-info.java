/**
 * Starts the JVMs that tests run in, and makes them start quickly: with spare JVMs and class-data archives. It uses
 * {@code kit.api} and {@code kit.jvm.tools}, knows nothing of tests' results, and is not public API.
 */
@NullMarked
package kit.jvm.launch;

import org.jspecify.annotations.NullMarked;
