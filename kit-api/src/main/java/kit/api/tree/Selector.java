package kit.api.tree;

import java.nio.file.Path;
import java.util.NavigableSet;
import java.util.function.Predicate;

/** Chooses among the files below a root, by paths relative to it. Equal selectors choose the same files. */
public interface Selector {

    /** Whether anything in this directory could be chosen. */
    boolean enters(String dir);

    boolean accepts(String path, Path file);

    default boolean acceptsEmpty(String dir, Path file) {
        return accepts(dir, file);
    }

    /** Whether it chooses by names alone, and so runs none of a build's code. */
    default boolean isByName() {
        return true;
    }

    default Selector and(Selector other) {
        if (other.equals(Patterns.ALL)) {
            return this;
        }
        return equals(Patterns.ALL) ? other : new Both(this, other);
    }

    /** What both choose. */
    record Both(Selector first, Selector second) implements Selector {
        @Override
        public boolean isByName() {
            return first.isByName() && second.isByName();
        }

        @Override
        public boolean enters(String dir) {
            return first.enters(dir) && second.enters(dir);
        }

        @Override
        public boolean accepts(String path, Path file) {
            return first.accepts(path, file) && second.accepts(path, file);
        }

        @Override
        public boolean acceptsEmpty(String dir, Path file) {
            return first.acceptsEmpty(dir, file) && second.acceptsEmpty(dir, file);
        }
    }

    /** The files that meet a condition. */
    record Matching(Predicate<Path> condition) implements Selector {
        @Override
        public boolean isByName() {
            return false;
        }

        @Override
        public boolean enters(String dir) {
            return true;
        }

        @Override
        public boolean accepts(String path, Path file) {
            return condition.test(file);
        }

        @Override
        public boolean acceptsEmpty(String dir, Path file) {
            return false;
        }
    }

    /** All but one file or directory. */
    record Without(String hidden) implements Selector {
        @Override
        public boolean enters(String dir) {
            return !dir.equals(hidden);
        }

        @Override
        public boolean accepts(String path, Path file) {
            return !path.equals(hidden);
        }

        @Override
        public boolean acceptsEmpty(String dir, Path file) {
            return !(hidden + "/").startsWith(dir + "/");
        }
    }

    /** Just the listed paths. */
    record Only(NavigableSet<String> paths) implements Selector {
        @Override
        public boolean enters(String dir) {
            String below = paths.ceiling(dir + "/");
            return paths.contains(dir) || (below != null && below.startsWith(dir + "/"));
        }

        @Override
        public boolean accepts(String path, Path file) {
            return paths.contains(path);
        }
    }
}
