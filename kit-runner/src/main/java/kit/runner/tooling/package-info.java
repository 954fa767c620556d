/**
 * Writes files for people and other tools: a new project, an imported one, an IDE's settings. It may use
 * {@code server} and what lies below it, and only {@code cli} calls it.
 */
@NullMarked
package kit.runner.tooling;

import org.jspecify.annotations.NullMarked;
