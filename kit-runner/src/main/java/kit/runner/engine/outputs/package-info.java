/**
 * Decides which task owns which file, and so which files kit may remove. It uses the model, the history and the file
 * snapshots, and runs no task.
 *
 * <table>
 * <caption>The states of a file at or below a task's output, and what happens to it before the task runs</caption>
 * <tr><th>State<th>Meaning<th>In a build directory<th>Elsewhere
 * <tr><td>owned<td>the task's record lists it<td>deleted<td>moved to {@code .kit/removed}; dropped there if the task writes it again
 * <tr><td>owned, edited<td>its content differs from the record<td>deleted<td>moved to {@code .kit/removed}
 * <tr><td>owned, moved<td>it lies at an output that the task no longer has<td>deleted<td>left, and no longer owned
 * <tr><td>another task's<td>another record lists it<td>left<td>left
 * <tr><td>spared<td>it lies in local state, or in an untracked task's output<td>left<td>left
 * <tr><td>foreign<td>no record lists it<td>deleted as stale<td>left; copied to {@code .kit/removed} if the task is known to overwrite it
 * <tr><td>adopted<td>it was foreign, and the task then changed it<td>does not occur<td>left, and compared like an output
 * </table>
 *
 * <p>An incremental run and {@code keepPrevious()} leave owned files in place. {@code OutputPreparation} applies the
 * table through {@code OutputCleaner}, {@code OutputRecorder} finds each file's new state afterwards, and
 * {@code OrphanedOutputs} deals with the files of tasks that are gone.
 */
@NullMarked
package kit.runner.engine.outputs;

import org.jspecify.annotations.NullMarked;
