/**
 * Hashes what a task is given: its values, its files, and its code with the state that the code captures. It uses the
 * model and the file snapshots, and changes nothing.
 */
@NullMarked
package kit.runner.engine.inputs;

import org.jspecify.annotations.NullMarked;
