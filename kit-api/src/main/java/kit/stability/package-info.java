/** Marks the parts of an API that may still change. It uses only the JDK. */
@NullMarked
package kit.stability;

import org.jspecify.annotations.NullMarked;
