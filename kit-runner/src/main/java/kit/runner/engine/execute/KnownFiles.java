package kit.runner.engine.execute;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.Selector;
import kit.api.tree.TreeWalker;
import kit.jvm.agent.Observed;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;

/** Tells which of a task's accesses to files need no record, because its declarations already cover them. */
final class KnownFiles {
    private final ValidTask task;
    private final List<Path> written;
    private final Map<Path, List<Selector>> inputs = new HashMap<>();
    /**
     * The input roots below which every access counts as declared: unfiltered ones that are in a build directory, where
     * no stray file appears temporarily, or that belong to an untracked task, for which this cannot be checked.
     */
    private final Set<Path> whole = new HashSet<>();

    private final Set<Path> listed;

    KnownFiles(ValidTask task) {
        this.task = task;
        written = task.files().allPaths();
        for (Declared member : task.declarations().where(Role::isInputFiles)) {
            for (Root root : member.files().roots()) {
                Selector selector = member.role().isClasspath() && !root.expanded() ? Patterns.ALL : root.selector();
                inputs.computeIfAbsent(root.path(), unused -> new ArrayList<>(1))
                        .add(selector);
                if (selector.equals(Patterns.ALL) && (!task.isTracked() || isMade(root.path()))) {
                    whole.add(root.path());
                }
            }
        }
        listed = task.listings().files(root -> !whole.contains(root));
    }

    private boolean isMade(Path path) {
        return task.files().context().isInBuildDir(path);
    }

    /** A quick test that runs none of the user's code, for use inside the JDK's methods. */
    boolean surelyCovers(Observed.Kind kind, Path path) {
        if (listed.contains(path) || task.isNeverInput(path) || (isProbe(kind) && isAboveAny(path, written))) {
            return true;
        }
        boolean lists = kind == Observed.Kind.LISTING;
        if (lists && isInOutputs(path)) {
            return true;
        }
        for (Path above = path; above != null; above = above.getParent()) {
            if (whole.contains(above) || (inputs.containsKey(above) && (lists || above.equals(path)))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isProbe(Observed.Kind kind) {
        return kind == Observed.Kind.EXISTENCE || kind == Observed.Kind.ATTRIBUTES;
    }

    /**
     * Whether the file matches a declared input. If such a file is an observed input, it did not exist when the task
     * began.
     */
    boolean declares(Path path) {
        for (Path above = path.getParent(); above != null; above = above.getParent()) {
            for (Selector selector : inputs.getOrDefault(above, List.of())) {
                if (selector.accepts(TreeWalker.relative(above, path), path)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Whether the access may be only a side effect of walking a declared input. A walk checks the attributes of every
     * file, even those that the filter rejects, so such a check is an observed input only if the file was missing.
     */
    boolean isWalked(Observed observed) {
        Path path = observed.path();
        return isProbe(observed.kind)
                && (isAboveAny(path, inputs.keySet())
                        || (!observed.wasMissing() && inputs.keySet().stream().anyMatch(path::startsWith)));
    }

    /** Outside the build directories, an output directory may also hold files that are inputs. */
    boolean isInOutputs(Path path) {
        return written.stream().anyMatch(path::startsWith);
    }

    private static boolean isAboveAny(Path dir, Collection<Path> paths) {
        for (Path path : paths) {
            if (path.startsWith(dir)) {
                return true;
            }
        }
        return false;
    }
}
