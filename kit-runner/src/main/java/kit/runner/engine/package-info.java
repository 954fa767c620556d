/**
 * Turns a build's code into a model, the model into a plan, and the plan into outputs. It may use {@code storage} and
 * {@code resolve}, and knows nothing of sockets or command lines.
 */
@NullMarked
package kit.runner.engine;

import org.jspecify.annotations.NullMarked;
