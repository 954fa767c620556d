package kit.api.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import kit.api.Condition;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.FileTree;
import kit.api.Provider;
import kit.api.TaskSource;
import kit.api.internal.CodeFailure;
import kit.api.internal.History;
import kit.api.internal.Loops;
import kit.api.internal.Producer;
import kit.api.internal.Wired;
import kit.api.internal.values.Values;
import kit.api.tree.Root;
import kit.api.tree.Selector;
import kit.api.tree.TreeWalker;

/** A file collection: a list of nodes that grows. */
public class FileSet implements FileCollection, FileNode, History.Keeper {
    private final History history = new History();
    private final List<FileNode> nodes = new ArrayList<>(1);
    private final List<Wired> builders = new ArrayList<>(0);
    private final Path base;

    /** Takes relative paths from its owner's directory. */
    public FileSet() {
        base = history.owner().dir();
    }

    public FileSet(Path base) {
        this.base = base;
    }

    /** A collection that starts with the node, which is not recorded in its history. */
    public FileSet(Path base, FileNode node) {
        this(base);
        nodes.add(node);
    }

    private FileCollection add(FileNode node) {
        history.record("from");
        nodes.add(node);
        return this;
    }

    @Override
    public final FileCollection from(String... paths) {
        return fromAll(Values.fixed(Arrays.stream(paths).map(Path::of).toList()));
    }

    @Override
    public final FileCollection from(Path... paths) {
        return fromAll(Values.fixed(List.of(paths)));
    }

    @Override
    public final FileCollection from(Provider<Path> path) {
        return add(new PathNode(path, base, true));
    }

    @Override
    public final FileCollection from(FileSource... sources) {
        for (FileSource source : sources) {
            add(FileNode.of(source));
        }
        return this;
    }

    public final FileCollection fromAll(Provider<? extends Collection<Path>> paths) {
        return add(new PathNode(paths, base, false));
    }

    public final FileCollection fromLazy(Callable<? extends FileSource> source) {
        return add(new FileNode() {
            @Override
            public void visitProducers(Consumer<Producer> visitor) {
                FileNode.of(CodeFailure.call(source)).visitProducers(visitor);
            }

            @Override
            public void collect(Purpose purpose, Consumer<Root> roots) {
                FileNode.of(CodeFailure.call(source)).collect(purpose, roots);
            }
        });
    }

    @Override
    public final FileCollection clear() {
        history.record("clear");
        nodes.clear();
        builders.clear();
        return this;
    }

    @Override
    public final FileCollection builtBy(TaskSource... tasks) {
        history.record("builtBy");
        for (TaskSource task : tasks) {
            builders.add(Wired.of(task));
        }
        return this;
    }

    @Override
    public final FileCollection builtBy(String... tasks) {
        history.record("builtBy");
        for (String task : tasks) {
            builders.add(history.owner().lookUp(base, task));
        }
        return this;
    }

    @Override
    public final FileCollection filter(Condition<? super Path> condition) {
        return new FileSet(base, new Filtered(this, List.of(), () -> path -> CodeFailure.test(condition, path)));
    }

    @Override
    public final FileCollection minus(FileSource other) {
        FileNode node = FileNode.of(other);
        return new FileSet(base, new Filtered(this, List.of(node), () -> Predicate.not(elements(node)::contains)));
    }

    @Override
    public final FileTree asTree() {
        return new Tree(base, this);
    }

    @Override
    public final List<Path> files() {
        return List.copyOf(elements(this));
    }

    private static Set<Path> elements(FileNode node) {
        Set<Path> files = new LinkedHashSet<>();
        for (Root root : node.roots()) {
            if (root.expanded()) {
                TreeWalker.walk(root, (file, path, stat) -> {
                    if (!stat.isDirectory()) {
                        files.add(file);
                    }
                });
            } else {
                files.add(root.path());
            }
        }
        return files;
    }

    @Override
    public final void visitProducers(Consumer<Producer> visitor) {
        Loops.visit(this, history.lastOrigin(), () -> {
            // Iterates by index, since visiting may construct a task whose configuration adds to these lists.
            for (int i = 0; i < nodes.size(); i++) {
                nodes.get(i).visitProducers(visitor);
            }
            for (int i = 0; i < builders.size(); i++) {
                builders.get(i).visitProducers(visitor);
            }
        });
    }

    @Override
    public void collect(Purpose purpose, Consumer<Root> roots) {
        Loops.visit(this, history.lastOrigin(), () -> {
            for (int i = 0; i < nodes.size(); i++) {
                nodes.get(i).collect(purpose, roots);
            }
        });
    }

    @Override
    public History history() {
        return history;
    }

    final History ownHistory() {
        return history;
    }

    @Override
    public final String toString() {
        return history.labelOr("a file collection") + " (" + history.lastOrigin() + ")";
    }

    /** The elements of a source that meet a condition, which is made anew for each reading. */
    private record Filtered(FileNode source, List<FileNode> alsoRead, Supplier<Predicate<Path>> condition)
            implements FileNode {
        @Override
        public void visitProducers(Consumer<Producer> visitor) {
            source.visitProducers(visitor);
            alsoRead.forEach(node -> node.visitProducers(visitor));
        }

        @Override
        public void collect(Purpose purpose, Consumer<Root> roots) {
            if (purpose == Purpose.PLANNING) {
                source.collect(purpose, roots);
                return;
            }
            Predicate<Path> keep = condition.get();
            source.collect(purpose, root -> {
                if (root.expanded()) {
                    roots.accept(root.narrowed(new Selector.Matching(keep)));
                } else if (keep.test(root.path())) {
                    roots.accept(root);
                }
            });
        }
    }
}
