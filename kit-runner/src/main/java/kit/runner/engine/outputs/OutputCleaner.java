package kit.runner.engine.outputs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import kit.api.platform.Deleter;
import kit.api.platform.Links;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.model.ProjectModel;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;

/** Removes the files that one task wrote in earlier runs. */
public final class OutputCleaner {
    private final TaskFiles task;
    private final OutputContext context;
    private final RemovedFiles.Removal removal;

    public OutputCleaner(TaskFiles task, RemovedFiles.Removal removal) {
        this.task = task;
        this.context = task.context();
        this.removal = removal;
    }

    /** Leaves the task as if it had never run. */
    public void removeAll() {
        releaseMovedOutputs();
        removePrevious(written -> true);
        removeLocalState();
        StaleFiles.remove(task);
        task.outputs().stream().filter(Output::inBuildDir).forEach(output -> pruneInBuildDir(output.path()));
    }

    /** Removes the files that the task wrote below the chosen ones of its earlier outputs. */
    public void removePrevious(Predicate<WrittenFiles> chosen) {
        TaskRecord record = task.record();
        if (record != null) {
            OwnedFiles.remove(context, record, chosen, removal);
        }
    }

    /**
     * Deals with earlier outputs that the task no longer has. Outside a build directory the old name may be a dated
     * backup or a release, so those files stay and are no longer the task's.
     */
    public void releaseMovedOutputs() {
        TaskRecord record = task.record();
        if (record == null || record.outputs().stream().allMatch(this::isCurrent)) {
            return;
        }
        boolean keep = task.model().adHoc().keepsPrevious();
        List<WrittenFiles> still = new ArrayList<>();
        List<String> spared = new ArrayList<>(record.spared());
        for (WrittenFiles written : record.outputs()) {
            boolean inBuildDir = context.isInBuildDir(rootOf(written));
            if (isCurrent(written) || (!keep && (inBuildDir || overlapsDirectory(written)))) {
                still.add(written);
            } else if (inBuildDir) {
                spared.add(written.root());
            }
        }
        context.history().put(new TaskRecord(record.task(), still, spared, record.madeByRule(), record.millis(), null));
        removePrevious(written -> !isCurrent(written));
        still.stream().filter(written -> !isCurrent(written)).forEach(written -> pruneInBuildDir(rootOf(written)));
    }

    private boolean isCurrent(WrittenFiles written) {
        return task.outputs().stream().anyMatch(output -> context.places().isName(written.root(), output.path()));
    }

    /** Whether an old output overlaps a current output directory, where leftover files would look like new output. */
    private boolean overlapsDirectory(WrittenFiles written) {
        Path old = rootOf(written);
        return !written.files().isOneFile()
                && task.outputs().stream()
                        .anyMatch(output -> output.directory()
                                && (old.startsWith(output.path())
                                        || output.path().startsWith(old)));
    }

    private Path rootOf(WrittenFiles written) {
        return context.places().path(written.root());
    }

    /** A fresh checkout has no empty directories in its build directory. */
    void pruneInBuildDir(Path dir) {
        ProjectModel project = context.build().buildDirOwner(dir);
        if (project != null && Links.isPlainDirectory(dir) && !dir.equals(project.buildPath())) {
            dir.toFile().delete();
        }
    }

    /** A place outside the build directories may be a tool's own store, and is left alone. */
    public void removeLocalState() {
        task.localState().stream()
                .filter(path -> context.isInBuildDir(path) && context.build().isDisposable(path.getParent()))
                .forEach(Deleter::deleteTree);
    }
}
