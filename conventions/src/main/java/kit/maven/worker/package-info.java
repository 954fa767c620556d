/**
 * The code that runs Maven in a worker: it executes one goal at a time, or works out a project's plan. It uses Maven,
 * kit's agent and {@code kit.maven.wire}, and is not public API.
 */
@NullMarked
package kit.maven.worker;

import org.jspecify.annotations.NullMarked;
