package kit.runner.engine.execute;

import java.util.Optional;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.outputs.OutputCleaner;

/**
 * Checks whether a task's {@code skipWhenEmpty} inputs are empty, and if so removes the outputs of its earlier runs.
 */
final class NoSource {
    private NoSource() {}

    /** The reason to end the task, if there is one. */
    static Optional<Reason> check(ValidTask task) {
        String first = null;
        for (Declared member : task.declarations().where(Role::isInputFiles)) {
            if (member.marking().skipWhenEmpty()) {
                for (Root root : member.files().roots()) {
                    if (task.listings().of(root).entries().stream().anyMatch(entry -> !entry.isDirectory())) {
                        return Optional.empty();
                    }
                }
                first = first == null ? member.shownName() : first;
            }
        }
        if (first == null) {
            return Optional.empty();
        }
        if (task.model().definition().untrackedReason() == null
                && !task.model().adHoc().keepsPrevious()) {
            try (RemovedFiles.Removal removal = task.files().beginRemoval()) {
                new OutputCleaner(task.files(), removal).removeAll();
            }
        }
        return Optional.of(new Reason(Reason.Kind.NO_SOURCE, first));
    }
}
