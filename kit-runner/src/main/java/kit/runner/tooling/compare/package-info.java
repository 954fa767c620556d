/**
 * Builds a project with Maven and with kit, and lists how their archives and tests differ. It starts both as programs, and
 * needs no configured build.
 */
@NullMarked
package kit.runner.tooling.compare;

import org.jspecify.annotations.NullMarked;
