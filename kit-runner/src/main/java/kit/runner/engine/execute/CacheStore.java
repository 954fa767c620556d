package kit.runner.engine.execute;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kit.api.platform.FileStat;
import kit.api.platform.Links;
import kit.api.tree.Root;
import kit.runner.engine.outputs.Output;
import kit.runner.engine.outputs.TaskFiles;
import kit.runner.storage.cache.Manifest;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;

/** Puts the outputs of a task that has just executed into the build cache. */
final class CacheStore {
    private CacheStore() {}

    /** The record must be that of a successful run. */
    static void store(RunContext run, TaskFiles task, TaskRecord record, Hash key) throws IOException {
        TaskRecord.Success success = requireNonNull(record.success());
        List<Manifest.Output> outputs = new ArrayList<>();
        for (WrittenFiles written : record.outputs()) {
            outputs.add(describe(written.name(), run.places().path(written.root()), written.files()));
        }
        for (Map.Entry<String, Path> state : task.cachedState().entrySet()) {
            outputs.add(
                    describe(state.getKey(), state.getValue(), run.snapshots().readAgain(Root.of(state.getValue()))));
        }
        String root = run.places().root() + File.separator;
        boolean movable = outputs.stream()
                .flatMap(output -> output.items().stream())
                .noneMatch(item -> item.linkTarget().startsWith(root));
        if (movable
                && IntStream.range(0, task.outputs().size())
                        .allMatch(i -> isAsDeclared(task.outputs().get(i), outputs.get(i)))) {
            requireNonNull(run.cache())
                    .store(
                            new Manifest(
                                    key,
                                    outputs,
                                    success.values(),
                                    success.discovered().roots(),
                                    success.discovered().hash(),
                                    success.asked().stream().sorted().toList()),
                            rootsOf(task));
        }
    }

    /** A task that made a directory where it declared a file has files that no record lists. */
    private static boolean isAsDeclared(Output output, Manifest.Output described) {
        return output.directory()
                || described.items().stream().noneMatch(item -> item.kind() == Manifest.Kind.DIRECTORY);
    }

    static List<Path> rootsOf(TaskFiles task) {
        return Stream.concat(task.outputs().stream().map(Output::path), task.cachedState().values().stream())
                .toList();
    }

    /** The listing's files, and the directories above them for the sake of their modes. */
    private static Manifest.Output describe(String name, Path root, Listing files) throws IOException {
        Map<String, Manifest.Item> items = new TreeMap<>();
        for (Listing.Entry entry : files.entries()) {
            items.put(entry.path(), item(root, entry.path(), entry.hash()));
            for (int slash = entry.path().lastIndexOf('/');
                    slash > 0;
                    slash = entry.path().lastIndexOf('/', slash - 1)) {
                String dir = entry.path().substring(0, slash);
                if (!items.containsKey(dir)) {
                    items.put(dir, item(root, dir, Hash.NONE));
                }
            }
        }
        return new Manifest.Output(name, List.copyOf(items.values()));
    }

    private static Manifest.Item item(Path root, String path, Hash hash) throws IOException {
        Path file = root.resolve(path);
        FileStat stat = FileStat.of(file, NOFOLLOW_LINKS);
        if (stat != null && stat.kind() == FileStat.Kind.LINK) {
            return new Manifest.Item(
                    path, Manifest.Kind.LINK, 0, 0, hash, Links.target(file).toString());
        }
        // A file that has gone by now is noticed when it is packed.
        int mode = stat == null || stat.mode() == 0 ? 0644 : stat.mode();
        return stat != null && stat.isDirectory()
                ? new Manifest.Item(path, Manifest.Kind.DIRECTORY, stat.mode() == 0 ? 0755 : mode, 0, hash, "")
                : new Manifest.Item(path, Manifest.Kind.FILE, mode, stat == null ? 0 : stat.size(), hash, "");
    }
}
