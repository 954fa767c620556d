package kit.runner.engine.outputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import kit.api.Task;
import kit.api.tree.Root;
import kit.api.tree.Selector;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.model.MethodAction;
import kit.runner.engine.model.TaskModel;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/**
 * The places that one task writes to in this run.
 *
 * @param localState where the task keeps files of its own between runs
 * @param cachedState the part of the local state that is cached with the outputs, by name
 */
public record TaskFiles(
        OutputContext context,
        TaskModel model,
        List<Output> outputs,
        List<Path> localState,
        SortedMap<String, Path> cachedState) {

    /** The task's record as it is now. */
    public @Nullable TaskRecord record() {
        return context.history().of(model.path());
    }

    /** The last run, if it succeeded and its files are still on record. */
    public TaskRecord.@Nullable Success lastSuccess() {
        TaskRecord record = record();
        return record == null || record.failedWith().isPresent() ? null : record.success();
    }

    /** The outputs and the local state. */
    public List<Path> allPaths() {
        List<Path> paths = new ArrayList<>(localState);
        outputs.forEach(output -> paths.add(output.path()));
        return paths;
    }

    /**
     * Whether the task lists the files that it writes. The list does not count if actions were added to those of its
     * class.
     */
    boolean listsItsFiles() {
        return model.adHoc().onlyWritten() != null
                && (model.task().getClass() == Task.class
                        || model.definition().steps().stream().allMatch(step -> step.action() instanceof MethodAction));
    }

    /** The files that the task says it will write, or null if it does not say. */
    public @Nullable Collection<Path> claims() {
        return listsItsFiles()
                ? requireNonNull(model.adHoc().onlyWritten()).get().stream()
                        .map(path -> model.dir().resolve(path).normalize())
                        .toList()
                : null;
    }

    /** Whether the task asked to keep its earlier files, and some lie at its outputs. They may then affect its result. */
    public boolean buildsOnEarlierFiles() {
        return model.adHoc().keepsPrevious()
                && outputs.stream()
                        .anyMatch(output -> !context.snapshots()
                                .written(Root.of(output.path()))
                                .entries()
                                .isEmpty());
    }

    /** Starts to set files aside on the task's behalf. */
    public RemovedFiles.Removal beginRemoval() {
        return context.removed().begin("Task " + model.path());
    }

    /** Replaces the task's record. Without a success, the task will run again. */
    public void store(List<WrittenFiles> written, long millis, TaskRecord.@Nullable Success success) {
        put(written, localState, millis, success);
    }

    /** Records that the task's files are not listed, so that no other task takes them for stale. */
    public void storeUntracked() {
        put(List.of(), allPaths(), 0, null);
    }

    private void put(List<WrittenFiles> written, List<Path> spared, long millis, TaskRecord.@Nullable Success success) {
        Set<String> names = new LinkedHashSet<>();
        spared.forEach(path -> names.add(context.places().name(path)));
        TaskRecord record = record();
        if (record != null && model.adHoc().keepsPrevious()) {
            record.spared().stream()
                    .filter(name -> Files.exists(context.places().path(name), NOFOLLOW_LINKS))
                    .forEach(names::add);
        }
        context.history()
                .put(new TaskRecord(
                        model.path(), written, List.copyOf(names), model.slot().isMadeByRule(), millis, success));
    }

    /** Tells the task's consumers what its outputs are: in a directory that it shares, just its own files. */
    public void publish(List<WrittenFiles> written) {
        List<Root> roots = new ArrayList<>(written.size());
        for (int i = 0; i < written.size(); i++) {
            Output output = outputs.get(i);
            Listing own = written.get(i).files();
            boolean shared = output.directory()
                    && (output.inBuildDir()
                            ? !context.snapshots()
                                    .written(Root.of(output.path()))
                                    .hash()
                                    .equals(own.hash())
                            : listsItsFiles());
            roots.add(
                    shared
                            ? new Root(
                                    output.path(),
                                    new Selector.Only(new TreeSet<>(own.byPath().keySet())),
                                    false)
                            : Root.of(output.path()));
        }
        model.state().outputRoots(roots);
    }
}
