package kit.runner.engine.outputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kit.api.platform.FileStat;
import kit.api.platform.Links;
import kit.api.tree.TreeWalker;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.storage.disk.Directories;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/** Readies a task's outputs for its actions, or for a restore from the cache. */
public final class OutputPreparation {
    /** Which of the task's earlier files stay. */
    public enum Keep {
        NONE,
        /** The outputs that are exactly as the last successful run left them. */
        INTACT,
        ALL
    }

    /**
     * What is about to write.
     *
     * @param claims the files that will be written in output directories, if they are known
     * @param startsClean whether no foreign file may lie where one will be written, as for a result that is cached
     * @param isInput whether a file is among the task's inputs, so that the task edits it in place
     */
    public record Writing(Keep keep, @Nullable Collection<Path> claims, boolean startsClean, Predicate<Path> isInput) {}

    private final TaskFiles task;
    private final OutputContext context;
    private final RemovedFiles.Removal removal;
    private final OutputCleaner cleaner;

    public OutputPreparation(TaskFiles task, RemovedFiles.Removal removal) {
        this.task = task;
        this.context = task.context();
        this.removal = removal;
        cleaner = new OutputCleaner(task, removal);
    }

    /** Removes what must go, and marks the task as unfinished until a new record says otherwise. */
    public OutputRecorder prepare(Writing writing) {
        TaskRecord previous = task.record();
        boolean succeeded = task.lastSuccess() != null;
        cleaner.releaseMovedOutputs();
        cleaner.removePrevious(written -> switch (writing.keep()) {
            case NONE -> true;
            case INTACT -> !succeeded || !isIntact(written);
            case ALL -> isFileInBuildDir(written) && (!succeeded || !isIntact(written));
        });
        StaleFiles.remove(task);
        saveForeignFiles(writing, previous);
        createDirectories();
        TaskRecord left = task.record();
        List<WrittenFiles> kept = left == null ? List.of() : left.outputs();
        List<WrittenFiles> known = new ArrayList<>(kept);
        if (previous != null) {
            previous.outputs()
                    .forEach(written -> known.add(
                            written.without(entry -> !written.adopted().contains(entry.path()))));
        }
        OutputRecorder recorder = new OutputRecorder(task, writing.claims(), known);
        task.store(recorder.expected(kept), previous == null ? 0 : previous.millis(), null);
        return recorder;
    }

    /** For a task whose files are not recorded. */
    public void prepareUntracked() {
        if (task.model().definition().untrackedReason() == null) {
            cleaner.releaseMovedOutputs();
        }
        if (!task.outputs().isEmpty() || !task.localState().isEmpty()) {
            task.storeUntracked();
        }
        createDirectories();
    }

    private boolean isFileInBuildDir(WrittenFiles written) {
        return written.files().isOneFile()
                && context.isInBuildDir(context.places().path(written.root()));
    }

    private boolean isIntact(WrittenFiles written) {
        Path root = context.places().path(written.root());
        return written.files().entries().stream()
                .allMatch(entry -> entry.sameContent(context.snapshots().look(root, entry.path())));
    }

    /** Saves each file outside the build directories that will be overwritten and that no task wrote as it is now. */
    private void saveForeignFiles(Writing writing, @Nullable TaskRecord previous) {
        if (writing.keep() == Keep.ALL) {
            return;
        }
        for (Output output : task.outputs()) {
            if (output.inBuildDir()) {
                continue;
            }
            Collection<Path> targets = output.directory()
                    ? Objects.requireNonNullElse(writing.claims(), List.of())
                    : List.of(output.path());
            Map<String, Listing.Entry> last = lastWritten(previous, output);
            for (Path file : targets) {
                FileStat stat = file.startsWith(output.path()) ? FileStat.of(file, NOFOLLOW_LINKS) : null;
                if (stat != null && stat.kind() != FileStat.Kind.OTHER && !stat.isDirectory()) {
                    Listing.Entry entry = last.get(TreeWalker.relative(output.path(), file));
                    boolean unchanged = entry != null
                            && entry.sameContent(context.snapshots().entry("", file, stat));
                    save(file, unchanged, writing, output.directory());
                }
            }
        }
    }

    private void save(Path file, boolean asTheTaskLeftIt, Writing writing, boolean inDirectory) {
        String owner = context.history().ownerOf(context.places().name(file));
        boolean own = task.model().path().equals(owner);
        if (writing.isInput().test(file) || (own && asTheTaskLeftIt)) {
            return;
        }
        if (writing.startsClean() && !inDirectory && (own || owner == null)) {
            removal.remove(file, asTheTaskLeftIt);
            context.snapshots().forget(file);
        } else if (!asTheTaskLeftIt && (own || owner == null)) {
            removal.backUp(file);
        }
    }

    private Map<String, Listing.Entry> lastWritten(@Nullable TaskRecord previous, Output output) {
        return Stream.ofNullable(previous)
                .flatMap(record -> record.outputs().stream())
                .filter(written -> context.places().isName(written.root(), output.path()))
                .findFirst()
                .map(written -> written.files().byPath())
                .orElse(Map.of());
    }

    private void createDirectories() {
        for (Output output : task.outputs()) {
            boolean created = output.directory() && task.model().adHoc().createsDirectories();
            if (!output.directory()) {
                cleaner.pruneInBuildDir(output.path());
            } else if (!created && Links.isPlainDirectory(output.path())) {
                output.path().toFile().delete();
            }
            Directories.create(
                    created ? output.path() : requireNonNull(output.path().getParent()));
        }
        task.localState().forEach(path -> Directories.create(requireNonNull(path.getParent())));
    }
}
