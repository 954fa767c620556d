package kit.runner.engine.outputs;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.api.platform.Links;
import kit.api.tree.Root;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.PortablePaths;

/** Deletes the files under a task's outputs in build directories that no record accounts for. */
public final class StaleFiles {
    private final TaskFiles task;
    private final OutputContext context;

    private StaleFiles(TaskFiles task) {
        this.task = task;
        this.context = task.context();
    }

    /** For a task that is up to date, whose output files have just been compared with its record. */
    public static void removeFromDirectories(TaskFiles task) {
        for (Output output : task.outputs()) {
            if (output.inBuildDir() && output.directory()) {
                new StaleFiles(task).sweep(output);
            }
        }
    }

    static void remove(TaskFiles task) {
        task.outputs().stream().filter(Output::inBuildDir).forEach(new StaleFiles(task)::sweep);
    }

    private void sweep(Output output) {
        Path root = output.path();
        boolean tree = output.directory() || Links.isPlainDirectory(root);
        Listing found = tree
                ? context.snapshots().written(Root.of(root))
                : Listing.of(
                        Stream.ofNullable(context.snapshots().look(root, "")).toList());
        TaskRecord record = task.record();
        boolean allOwn = record != null
                && record.outputs().stream()
                        .anyMatch(written -> written.files().hash().equals(found.hash())
                                && context.places().isName(written.root(), root));
        OutputContext.Swept state = new OutputContext.Swept(root, found.hash());
        if (!allOwn
                && !found.entries().isEmpty()
                && context.swept().add(state)
                && context.build().isDisposable(tree ? root : root.getParent())
                && removeUnaccounted(root, found)) {
            context.snapshots().forget(root);
            context.swept().remove(state);
        }
    }

    private boolean removeUnaccounted(Path root, Listing found) {
        String name = context.places().name(root);
        List<Path> stale = found.entries().stream()
                .filter(entry -> context.history().ownerOf(PortablePaths.join(name, entry.path())) == null)
                .map(entry -> root.resolve(entry.path()))
                .toList();
        if (stale.isEmpty()) {
            return false;
        }
        List<Path> spared = new ArrayList<>(task.localState());
        for (TaskRecord record : context.history().all()) {
            // The task's own spared paths from its last run no longer protect files, unless it keeps its previous
            // outputs.
            if (!record.task().equals(task.model().path())
                    || task.model().adHoc().keepsPrevious()) {
                record.spared().forEach(place -> spared.add(context.places().path(place)));
            }
        }
        for (Path file : stale) {
            boolean needed = spared.stream().anyMatch(file::startsWith)
                    || (Links.isPlainDirectory(file) && isOutputOfSomeTask(file));
            if (!needed) {
                Deleter.deleteTree(file);
                Deleter.pruneEmpty(requireNonNull(file.getParent()), root);
            }
        }
        return true;
    }

    private boolean isOutputOfSomeTask(Path dir) {
        String name = context.places().name(dir);
        return context.history().all().stream()
                .flatMap(record -> record.outputs().stream())
                .anyMatch(written -> written.root().equals(name));
    }
}
