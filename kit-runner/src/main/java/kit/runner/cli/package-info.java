/**
 * The commands and their options. Each parses its arguments, opens a session if it needs a build, and returns an exit
 * code. It may use all of the runner, and only the client and the test kit start it.
 */
@NullMarked
package kit.runner.cli;

import org.jspecify.annotations.NullMarked;
