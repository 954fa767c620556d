package kit.runner.execute;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.internal.files.FileStat;
import kit.api.internal.files.Root;
import kit.runner.files.Deleter;
import kit.runner.files.Directories;
import kit.runner.history.TaskRecord;
import kit.runner.history.Written;
import kit.runner.model.ProjectModel;
import kit.runner.snapshot.Hash;
import kit.runner.snapshot.Listing;
import kit.runner.snapshot.Places;

/** Removes what is kit's to remove around a task's outputs: the files it wrote before, and stale files in build directories. */
final class OutputCleaner {
    private final Work work;
    private final RunContext run;

    OutputCleaner(Work work) {
        this.work = work;
        this.run = work.run;
    }

    /** Leaves the task as if it had never run. */
    void removeAll() {
        removePrevious(written -> true);
        removeLocalState();
        removeStale();
        work.outputs.stream().filter(Work.Output::inBuildDir).forEach(output -> pruneInBuildDir(run, output.path()));
    }

    /** Removes the files that the task wrote below the chosen ones of its earlier outputs. */
    void removePrevious(Predicate<Written> chosen) {
        TaskRecord record = work.previous();
        if (record != null) {
            remove(run, record, chosen);
        }
    }

    /** The record then holds only what is left. Files go first, so a kill in between leaves none unaccounted for. */
    static void remove(RunContext run, TaskRecord record, Predicate<Written> chosen) {
        List<Written> left = new ArrayList<>();
        boolean any = false;
        for (Written written : record.outputs()) {
            if (chosen.test(written)) {
                removeFiles(run, written);
                any = true;
            } else {
                left.add(written);
            }
        }
        if (any) {
            run.history().put(record.unfinished(left));
        }
    }

    private static void removeFiles(RunContext run, Written written) {
        Path root = run.places().path(written.root());
        boolean inBuildDir = run.isInBuildDir(root);
        // Deepest first, so that a directory is empty by its turn.
        NavigableSet<Path> directories = new TreeSet<>(Comparator.reverseOrder());
        Map<Path, Boolean> behindLink = new HashMap<>();
        for (Listing.Entry entry : written.files().entries()) {
            Path file = root.resolve(entry.path());
            Path parent = requireNonNull(file.getParent());
            if (written.adopted().contains(entry.path())
                    || behindLink.computeIfAbsent(parent, unused -> Deleter.isBehindLink(root, file))) {
                continue;
            }
            directories.add(entry.isDirectory() ? file : parent);
            FileStat stat = entry.isDirectory() ? null : FileStat.of(file, NOFOLLOW_LINKS);
            if (stat != null && !stat.isDirectory()) {
                if (!inBuildDir
                        && !entry.hash().equals(Hash.NONE)
                        && !entry.hash()
                                .equals(run.snapshots().entry("", file, stat).hash())) {
                    rescue(run, file);
                }
                Deleter.deleteTree(file);
            }
        }
        directories.forEach(dir -> Deleter.pruneEmpty(dir, root));
        run.snapshots().forget(root);
    }

    /** Someone's edit to a generated file outside the build directory may be work that they want back. */
    private static void rescue(RunContext run, Path file) {
        Path copy = run.rescueDir()
                .resolve(
                        file.startsWith(run.places().root())
                                ? run.places().name(file)
                                : file.getFileName().toString());
        Deleter.deleteTree(copy);
        Directories.create(requireNonNull(copy.getParent()));
        CodeFailure.call(() -> Files.copy(file, copy, NOFOLLOW_LINKS));
        run.build()
                .root()
                .logger()
                .info(run.places().name(file) + " is generated, and was edited. The edited one is kept as "
                        + run.places().name(copy) + ".");
    }

    /** An empty directory in a build directory is something that a fresh checkout would not have. */
    static void pruneInBuildDir(RunContext run, Path dir) {
        ProjectModel project = run.build().buildDirOwner(dir);
        if (project != null && Files.isDirectory(dir, NOFOLLOW_LINKS) && !dir.equals(project.buildPath())) {
            dir.toFile().delete();
        }
    }

    /** A place outside the build directories may be a tool's own store, and is left alone. */
    void removeLocalState() {
        work.localState.stream().filter(run::isInBuildDir).forEach(Deleter::deleteTree);
    }

    /** Removes the files under the task's outputs in build directories that no record accounts for. */
    void removeStale() {
        TaskRecord record = work.previous();
        for (Work.Output output : work.outputs) {
            if (!output.inBuildDir() || (!output.directory() && record != null && record.success() != null)) {
                continue;
            }
            Listing found = output.directory() || Files.isDirectory(output.path(), NOFOLLOW_LINKS)
                    ? run.snapshots().written(Root.of(output.path()))
                    : Listing.of(Stream.ofNullable(run.snapshots().look(output.path(), ""))
                            .toList());
            boolean allOwn = record != null
                    && record.outputs().stream()
                            .anyMatch(written -> written.files().hash().equals(found.hash())
                                    && output.path().equals(run.places().path(written.root())));
            if (!allOwn && !found.entries().isEmpty() && run.swept().add(List.of(output.path(), found.hash()))) {
                removeUnaccounted(output.path(), found);
            }
        }
    }

    private void removeUnaccounted(Path root, Listing found) {
        String name = run.places().name(root);
        List<Path> stale = new ArrayList<>();
        for (Listing.Entry entry : found.entries()) {
            if (run.history().ownerOf(Places.join(name, entry.path())) == null) {
                stale.add(root.resolve(entry.path()));
            }
        }
        if (stale.isEmpty()) {
            return;
        }
        List<Path> spared = new ArrayList<>(work.localState);
        run.history()
                .all()
                .forEach(record ->
                        record.spared().forEach(place -> spared.add(run.places().path(place))));
        for (Path file : stale) {
            boolean needed = spared.stream().anyMatch(file::startsWith)
                    || (Files.isDirectory(file, NOFOLLOW_LINKS) && isOutputOfSomeTask(file));
            if (!needed) {
                Deleter.deleteTree(file);
                Deleter.pruneEmpty(requireNonNull(file.getParent()), root);
            }
        }
        run.snapshots().forget(root);
        run.swept().remove(List.of(root, found.hash()));
    }

    private boolean isOutputOfSomeTask(Path dir) {
        String name = run.places().name(dir);
        return run.history().all().stream()
                .flatMap(record -> record.outputs().stream())
                .anyMatch(written -> written.root().equals(name));
    }
}
