/**
 * The process that builds run in: it accepts requests, and wires the engine together for each. It may use the engine
 * and what lies below it, and gets the commands from {@code cli} as a {@code RequestHandler}.
 */
@NullMarked
package kit.runner.server;

import org.jspecify.annotations.NullMarked;
