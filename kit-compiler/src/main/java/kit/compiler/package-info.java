/** Turns Build.java and {@code build-logic/} into loaded classes, and keeps the results by content.
 * It uses {@code kit.api} and knows nothing of projects or tasks. */
@NullMarked
package kit.compiler;

import org.jspecify.annotations.NullMarked;
