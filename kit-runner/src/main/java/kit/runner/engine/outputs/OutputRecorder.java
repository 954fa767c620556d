package kit.runner.engine.outputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.Outcome;
import kit.api.internal.Origin;
import kit.api.internal.Problems;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.FileHashes;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which files a task wrote, by comparing its outputs before and after. The constructor takes the first
 * snapshot.
 */
public final class OutputRecorder {
    /** The hash is there only where the file's times might not show another change. */
    private record Seen(FileStat stat, @Nullable Hash hash) {}

    private final TaskFiles task;
    private final OutputContext context;
    private final @Nullable Collection<Path> claims;
    private final Map<Path, Seen> before = new HashMap<>();
    private final Set<Path> own = new HashSet<>();
    private final Set<Path> adopted = new HashSet<>();
    private boolean metForeignFiles;

    /**
     * If {@code claims} is given, only those files are examined in output directories outside the build directories.
     */
    OutputRecorder(TaskFiles task, @Nullable Collection<Path> claims, List<WrittenFiles> earlier) {
        this.task = task;
        this.context = task.context();
        this.claims = claims;
        for (WrittenFiles written : earlier) {
            Path root = context.places().path(written.root());
            written.files()
                    .entries()
                    .forEach(entry ->
                            (written.adopted().contains(entry.path()) ? adopted : own).add(root.resolve(entry.path())));
        }
        for (Output output : task.outputs()) {
            visit(output, (file, path, stat) -> {
                boolean hashed = !FileStat.SHOWS_EVERY_EDIT
                        || FileHashes.isRecent(stat)
                        || (isListed(output) && !output.inBuildDir());
                before.put(
                        file,
                        new Seen(
                                stat,
                                hashed
                                        ? context.snapshots()
                                                .entry(path, file, stat)
                                                .hash()
                                        : null));
            });
            if (!output.directory()) {
                refuseTaken(output.path());
            }
        }
        if (claims != null) {
            claims.stream().filter(file -> !Files.isDirectory(file)).forEach(this::refuseTaken);
        }
    }

    /** Whether the files of this output are known without looking. */
    private boolean isListed(Output output) {
        return !output.directory() || (claims != null && !output.inBuildDir());
    }

    private List<Path> listed(Output output) {
        if (!output.directory()) {
            return List.of(output.path());
        }
        return requireNonNull(claims).stream()
                .filter(file -> file.startsWith(output.path()) && !file.equals(output.path()))
                .sorted()
                .toList();
    }

    private void visit(Output output, TreeWalker.Visitor visitor) {
        if (!isListed(output)) {
            TreeWalker.walk(Root.of(output.path()), visitor, NOFOLLOW_LINKS);
            return;
        }
        for (Path file : listed(output)) {
            FileStat stat = FileStat.of(file, NOFOLLOW_LINKS);
            if (stat != null && stat.kind() != FileStat.Kind.OTHER) {
                visitor.visit(file, TreeWalker.relative(output.path(), file), stat);
            }
        }
    }

    /** What to record while the task runs, so that after a kill the files that it was to make are still known as its own. */
    List<WrittenFiles> expected(List<WrittenFiles> kept) {
        List<WrittenFiles> all = new ArrayList<>(kept);
        for (Output output : task.outputs()) {
            if (isListed(output) && !output.inBuildDir()) {
                List<Listing.Entry> entries = listed(output).stream()
                        .filter(file -> !before.containsKey(file))
                        .map(file -> new Listing.Entry(
                                TreeWalker.relative(output.path(), file), Listing.Kind.FILE, Hash.NONE))
                        .toList();
                all.add(new WrittenFiles(
                        output.name(), context.places().name(output.path()), Listing.of(entries), Set.of()));
            }
        }
        return all;
    }

    /** The task's files of earlier runs that were there when it began. */
    public Set<Path> kept() {
        return before.entrySet().stream()
                .filter(entry ->
                        own.contains(entry.getKey()) && !entry.getValue().stat().isDirectory())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** Looks at the outputs again, and returns the files that are now the task's. */
    public List<WrittenFiles> written() {
        List<WrittenFiles> all = new ArrayList<>();
        for (Output output : task.outputs()) {
            context.snapshots().forget(output.path());
            all.add(written(output));
        }
        return all;
    }

    private WrittenFiles written(Output output) {
        List<Listing.Entry> entries = new ArrayList<>();
        Map<String, Path> foreign = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        visit(output, (file, path, stat) -> {
            Seen seen = before.get(file);
            boolean known = own.contains(file) || adopted.contains(file);
            if (seen != null && !known && !isListed(output) && !isChanged(seen, path, file, stat)) {
                if (!output.inBuildDir()
                        && context.history().ownerOf(context.places().name(file)) == null) {
                    foreign.put(path, file);
                }
                return;
            }
            Listing.Entry entry = context.snapshots().entry(path, file, stat);
            entries.add(entry);
            // If an identical file was already there, assume that the task wrote it earlier and the record was lost.
            boolean sameCopy = output.directory()
                    && isListed(output)
                    && !stat.isDirectory()
                    && seen != null
                    && entry.hash().equals(seen.hash());
            boolean generated =
                    own.contains(file) || (!adopted.contains(file) && (sameCopy || isAnotherTasks(file, stat)));
            if (seen != null && !output.inBuildDir() && !generated) {
                taken.add(path);
            }
        });
        if (entries.isEmpty()) {
            // The task wrote nothing, as a tool does that finds its output up to date. The existing files are then its
            // result, and must be checked for changes.
            foreign.keySet()
                    .forEach(path -> Optional.ofNullable(context.snapshots().look(output.path(), path))
                            .ifPresent(entries::add));
            taken.addAll(foreign.keySet());
        }
        metForeignFiles |= !foreign.isEmpty() || !taken.isEmpty();
        return new WrittenFiles(output.name(), context.places().name(output.path()), Listing.of(entries), taken);
    }

    private boolean isAnotherTasks(Path file, FileStat stat) {
        String owner = stat.isDirectory()
                ? null
                : context.history().ownerOf(context.places().name(file));
        TaskRecord record = owner == null ? null : context.history().of(owner);
        return record != null
                && record.outputs().stream()
                        .allMatch(written -> written.adopted().isEmpty());
    }

    private boolean isChanged(Seen seen, String path, Path file, FileStat stat) {
        if (stat.isDirectory()) {
            return !seen.stat().isDirectory();
        }
        return !stat.equals(seen.stat())
                || (seen.hash() != null
                        && !seen.hash()
                                .equals(context.snapshots()
                                        .entry(path, file, stat)
                                        .hash()));
    }

    /** Whether the result may rest on files that the task did not write. */
    public boolean metForeignFiles() {
        return metForeignFiles;
    }

    /** Fails if one of the files was written in this run by another task, or found up to date. */
    public void refuseTaken(List<WrittenFiles> outputs) {
        for (WrittenFiles written : outputs) {
            Path root = context.places().path(written.root());
            for (Listing.Entry entry : written.files().entries()) {
                Path file = root.resolve(entry.path());
                if (!entry.isDirectory() && before.containsKey(file) && !own.contains(file)) {
                    refuseTaken(file);
                }
            }
        }
    }

    private void refuseTaken(Path file) {
        String owner = context.history().ownerOf(context.places().name(file));
        TaskSlot<?> other = owner == null || owner.equals(task.model().path())
                ? null
                : context.build().registeredTask(owner);
        TaskModel model = other == null ? null : other.modelIfRealized();
        if (model != null
                && model.state()
                        .outcome()
                        .filter(Set.of(Outcome.EXECUTED, Outcome.UP_TO_DATE, Outcome.FROM_CACHE)::contains)
                        .isPresent()) {
            Problems.throwIfAny(List.of(task.model()
                    .problem(
                            Origin.UNKNOWN,
                            "and task " + owner + " both write " + file + "\n" + owner + " is registered at "
                                    + model.slot().origin() + ".\nGive each task a file of its own.")));
        }
    }
}
