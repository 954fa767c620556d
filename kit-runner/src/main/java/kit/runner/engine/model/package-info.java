/**
 * The projects and tasks of one build, behind the API's interfaces, with the rules on what may change when. It runs
 * configuration code but no task, and gets the session's services through {@code BuildEnvironment}.
 */
@NullMarked
package kit.runner.engine.model;

import org.jspecify.annotations.NullMarked;
