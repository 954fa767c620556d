package kit.api.tree;

import java.nio.file.Path;
import java.util.List;

/**
 * A file or directory and which of the files below it count. If it is {@code expanded}, those files are the elements of
 * its collection; otherwise the path itself is.
 */
public record Root(Path path, Selector selector, boolean expanded) {
    public static Root of(Path path) {
        return new Root(path, Patterns.ALL, false);
    }

    /** The files below the directory that match the pattern. */
    public static Root of(Path dir, String pattern) {
        return of(dir).narrowed(Patterns.ALL.including(pattern));
    }

    // A record's generated equals and hashCode use method handles, which are slow until the JIT compiles them.
    @Override
    public boolean equals(Object other) {
        return other instanceof Root that
                && path.equals(that.path)
                && expanded == that.expanded
                && selector.equals(that.selector);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    public Root narrowed(Selector more) {
        return new Root(path, selector.and(more), true);
    }

    /** This root without those of the paths that lie strictly below it. */
    public Root without(List<Path> hidden) {
        Selector narrower = selector;
        for (Path other : hidden) {
            if (other.startsWith(path) && !other.equals(path)) {
                narrower = narrower.and(new Selector.Without(TreeWalker.relative(path, other)));
            }
        }
        return narrower.equals(selector) ? this : new Root(path, narrower, expanded);
    }
}
