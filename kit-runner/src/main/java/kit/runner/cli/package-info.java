/** The commands and their options. Each parses its arguments, opens a session if it needs a build, and gives an exit code.
 * It is the top of the runner: only {@code resident} and the client call it. */
@NullMarked
package kit.runner.cli;

import org.jspecify.annotations.NullMarked;
