package kit.runner.engine.remote;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/**
 * Input files as they are on disk. Links are followed.
 *
 * @param roots the files and directories as they were declared
 * @param entries the files and empty directories among and below them
 */
record InputFiles(List<Path> roots, Map<Path, FileStat> entries) {
    static InputFiles of(List<Root> roots) {
        Map<Path, FileStat> entries = new HashMap<>();
        for (Root root : roots) {
            FileStat stat = FileStat.of(root.path());
            if (stat != null && stat.isDirectory()) {
                entries.put(root.path(), stat);
            }
            TreeWalker.walk(root, (file, path, found) -> entries.put(file, found));
        }
        return new InputFiles(roots.stream().map(Root::path).toList(), entries);
    }

    InputFiles with(List<Path> more) {
        InputFiles added = of(more.stream()
                .filter(path -> !roots.contains(path) || Files.isDirectory(path))
                .map(Root::of)
                .toList());
        entries.forEach(added.entries::putIfAbsent);
        return new InputFiles(Stream.concat(roots.stream(), more.stream()).toList(), added.entries);
    }
}
