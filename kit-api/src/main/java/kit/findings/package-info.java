/** Failures that point at lines of the project's files. */
@NullMarked
package kit.findings;

import org.jspecify.annotations.NullMarked;
