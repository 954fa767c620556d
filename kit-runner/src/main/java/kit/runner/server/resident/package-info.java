/**
 * The resident process: it listens, takes one build at a time, and gives each its client's environment and streams.
 * It passes command lines to a {@code RequestHandler}.
 */
@NullMarked
package kit.runner.server.resident;

import org.jspecify.annotations.NullMarked;
