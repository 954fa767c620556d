/** Turns the command line and the project model into what the planner takes: requests, edges and footprints.
 * It realizes the tasks that a run needs, and no others. */
@NullMarked
package kit.runner.engine.graph;

import org.jspecify.annotations.NullMarked;
