package kit.runner.execute;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kit.api.Outcome;
import kit.api.internal.files.FileStat;
import kit.api.internal.files.Root;
import kit.runner.cache.Manifest;
import kit.runner.history.TaskRecord;
import kit.runner.history.Written;
import kit.runner.snapshot.Hash;
import kit.runner.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/** Puts the outputs of a task that has just executed into the build cache. */
final class CacheStore implements Step {
    @Override
    public @Nullable Outcome apply(Work work) throws IOException {
        // What a false upToDateWhen has forced is not decided by the inputs.
        Hash key = work.reusable && (!work.forced || work.run.options().rerun()) ? CacheKey.of(work) : null;
        TaskRecord record = work.previous();
        TaskRecord.Success success = work.previousSuccess();
        if (key == null || record == null || success == null) {
            return null;
        }
        List<Manifest.Output> outputs = new ArrayList<>();
        for (Written written : record.outputs()) {
            outputs.add(describe(written.name(), work.run.places().path(written.root()), written.files()));
        }
        for (Map.Entry<String, Path> state : work.cachedState.entrySet()) {
            outputs.add(describe(
                    state.getKey(), state.getValue(), work.run.snapshots().readAgain(Root.of(state.getValue()))));
        }
        String root = work.run.places().root() + File.separator;
        boolean movable = outputs.stream()
                .flatMap(output -> output.items().stream())
                .noneMatch(item -> item.linkTarget().startsWith(root));
        if (movable
                && IntStream.range(0, work.outputs.size())
                        .allMatch(i -> isAsDeclared(work.outputs.get(i), outputs.get(i)))) {
            requireNonNull(work.run.cache())
                    .store(
                            new Manifest(
                                    key,
                                    outputs,
                                    success.values(),
                                    success.discovered().roots(),
                                    success.discovered().hash(),
                                    success.asked().stream().sorted().toList()),
                            rootsOf(work));
        }
        return null;
    }

    /** A task that made a directory where it declared a file has files that no record lists. */
    private static boolean isAsDeclared(Work.Output output, Manifest.Output described) {
        return output.directory()
                || described.items().stream().noneMatch(item -> item.kind() == Manifest.Kind.DIRECTORY);
    }

    static List<Path> rootsOf(Work work) {
        return Stream.concat(work.outputs.stream().map(Work.Output::path), work.cachedState.values().stream())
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
                    path,
                    Manifest.Kind.LINK,
                    0,
                    0,
                    hash,
                    Files.readSymbolicLink(file).toString());
        }
        // A file that has gone by now is noticed when it is packed.
        int mode = stat == null || stat.mode() == 0 ? 0644 : stat.mode();
        return stat != null && stat.isDirectory()
                ? new Manifest.Item(path, Manifest.Kind.DIRECTORY, stat.mode() == 0 ? 0755 : mode, 0, hash, "")
                : new Manifest.Item(path, Manifest.Kind.FILE, mode, stat == null ? 0 : stat.size(), hash, "");
    }
}
