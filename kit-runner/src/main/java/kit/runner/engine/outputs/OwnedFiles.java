package kit.runner.engine.outputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Listing;

/** Removes the files that a record lists. Outside build directories they are set aside instead of deleted. */
final class OwnedFiles {
    private OwnedFiles() {}

    /**
     * Removes the files of the chosen outputs, and then drops them from the record. In this order, a kill in between
     * leaves no file that is in no record.
     */
    static void remove(
            OutputContext context, TaskRecord record, Predicate<WrittenFiles> chosen, RemovedFiles.Removal removal) {
        List<WrittenFiles> left = new ArrayList<>();
        for (WrittenFiles written : record.outputs()) {
            if (chosen.test(written)) {
                remove(context, written, removal);
            } else {
                left.add(written);
            }
        }
        if (left.size() < record.outputs().size()) {
            context.history().put(record.unfinished(left));
        }
    }

    private static void remove(OutputContext context, WrittenFiles written, RemovedFiles.Removal removal) {
        Path root = context.places().path(written.root());
        boolean disposable = context.build().isDisposable(written.files().isOneFile() ? root.getParent() : root);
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
            if (stat == null || stat.isDirectory()) {
                continue;
            }
            if (disposable || stat.kind() == FileStat.Kind.OTHER) {
                Deleter.deleteTree(file);
            } else {
                removal.remove(
                        file,
                        entry.hash()
                                .equals(context.snapshots()
                                        .entry("", file, stat)
                                        .hash()));
            }
        }
        directories.forEach(dir -> Deleter.pruneEmpty(dir, root));
        context.snapshots().forget(root);
    }
}
