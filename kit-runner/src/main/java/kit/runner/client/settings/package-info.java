/** Where kit keeps things, and the properties files. The thin client carries this package, so it uses only the JDK and
 * {@code kit.compiler.text}. */
@NullMarked
package kit.runner.client.settings;

import org.jspecify.annotations.NullMarked;
