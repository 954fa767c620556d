package kit.api.internal.files;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import kit.api.FileTree;
import kit.api.internal.History;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.Selector;
import kit.api.tree.TreeWalker;

/** A file collection whose roots are expanded and narrowed by patterns. */
public final class Tree extends FileSet implements FileTree {
    private final Selector selector;
    private final FileNode source;
    private Patterns patterns = Patterns.ALL;

    public Tree(Path base, FileNode node) {
        this(base, node, Patterns.ALL);
    }

    /** The selector applies in addition to the patterns that are added later. */
    public Tree(Path base, FileNode node, Selector selector) {
        super(base, node);
        this.selector = selector;
        source = node;
    }

    @Override
    public FileTree include(String... globs) {
        ownHistory().record("include");
        patterns = patterns.including(globs);
        return this;
    }

    @Override
    public FileTree exclude(String... globs) {
        ownHistory().record("exclude");
        patterns = patterns.excluding(globs);
        return this;
    }

    @Override
    public void collect(Purpose purpose, Consumer<Root> roots) {
        super.collect(
                purpose,
                root -> roots.accept(root.selector() instanceof Whole ? root : root.narrowed(selector.and(patterns))));
    }

    @Override
    public List<Entry> entries() {
        Set<Entry> entries = new LinkedHashSet<>();
        for (Root root : roots()) {
            TreeWalker.files(root).forEach((path, file) -> entries.add(new Entry(file, path)));
        }
        return List.copyOf(entries);
    }

    /**
     * During planning, marks a root that is an archive file. Patterns apply to its entries, so they must not filter the
     * file itself.
     */
    public record Whole() implements Selector {
        @Override
        public boolean enters(String dir) {
            return true;
        }

        @Override
        public boolean accepts(String path, Path file) {
            return true;
        }
    }

    /** An unmodified view reports the history of the collection behind it. */
    @Override
    public History history() {
        return ownHistory().changes().isEmpty() && source instanceof History.Keeper keeper
                ? keeper.history()
                : ownHistory();
    }
}
