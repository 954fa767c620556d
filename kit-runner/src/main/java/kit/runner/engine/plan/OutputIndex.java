package kit.runner.engine.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** Declared outputs by path, to find the tasks that write at, above or below a place. */
public final class OutputIndex<T> {
    /** A task and one of its outputs. */
    public record Writer<T>(T task, Footprint.Output output) {}

    private final Map<Path, List<Writer<T>>> byPath = new HashMap<>();
    private final Map<Path, List<Path>> children = new HashMap<>();
    private final Set<Path> directories = new HashSet<>();

    public void add(T task, Footprint.Output output) {
        Writer<T> writer = new Writer<>(task, output);
        Path path = output.path();
        boolean known = byPath.containsKey(path) || children.containsKey(path);
        byPath.computeIfAbsent(path, unused -> new ArrayList<>(1)).add(writer);
        for (Path parent = path.getParent(); !known && parent != null; parent = parent.getParent()) {
            known = byPath.containsKey(parent) || children.containsKey(parent);
            children.computeIfAbsent(parent, unused -> new ArrayList<>()).add(path);
            path = parent;
        }
        if (output.directory()) {
            directories.add(output.path());
        }
    }

    public List<Writer<T>> at(Path path) {
        return byPath.getOrDefault(path, List.of());
    }

    /** The outputs strictly below the path. */
    public List<Writer<T>> below(Path path) {
        List<Writer<T>> found = new ArrayList<>(0);
        for (Path child : children.getOrDefault(path, List.of())) {
            found.addAll(at(child));
            found.addAll(below(child));
        }
        return found;
    }

    /** The output directories strictly above the path, nearest first. */
    public List<Path> directoriesAbove(Path path) {
        List<Path> found = new ArrayList<>(0);
        for (Path dir = directories.isEmpty() ? null : path.getParent(); dir != null; dir = dir.getParent()) {
            if (directories.contains(dir)) {
                found.add(dir);
            }
        }
        return found;
    }

    /** The tasks whose output directories are strictly above the path. */
    public List<Writer<T>> above(Path path) {
        List<Writer<T>> found = new ArrayList<>(0);
        directoriesAbove(path).forEach(dir -> found.addAll(at(dir)));
        return found;
    }

    /** The outputs at or below the root that could hold a file which the root's patterns match. */
    public List<Writer<T>> coveredBy(Root root) {
        List<Writer<T>> found = new ArrayList<>(at(root.path()));
        for (Writer<T> writer : below(root.path())) {
            if (couldChoose(root, writer.output())) {
                found.add(writer);
            }
        }
        return found;
    }

    private static boolean couldChoose(Root root, Footprint.Output output) {
        String path = TreeWalker.relative(root.path(), output.path());
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (!root.selector().enters(path.substring(0, slash))) {
                return false;
            }
        }
        return output.directory()
                ? root.selector().enters(path)
                : root.selector().accepts(path, output.path());
    }
}
