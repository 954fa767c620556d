/** Wires one build together, from compiling its scripts to executing its plan, and holds what stays warm between builds.
 * It may use every stage below it, and knows nothing of the command line or the socket. */
@NullMarked
package kit.runner.server.session;

import org.jspecify.annotations.NullMarked;
