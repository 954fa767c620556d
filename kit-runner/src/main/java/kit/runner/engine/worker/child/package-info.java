/** The code that runs inside a worker process, and its messages. It uses only the JDK, kit's agent and {@code kit.api.WorkerJob}'s method name. */
@NullMarked
package kit.runner.engine.worker.child;

import org.jspecify.annotations.NullMarked;
