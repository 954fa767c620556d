package kit.runner.engine.execute;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;
import kit.api.internal.files.Selector;
import kit.api.internal.files.TreeWalker;
import kit.jvm.agent.Access;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;

/** Tells which of a task's accesses to files need no record, because its declarations already cover them. */
final class KnownFiles {
    private final ValidTask task;
    private final List<Path> written;
    private final Map<Path, List<Selector>> inputs = new HashMap<>();

    KnownFiles(ValidTask task) {
        this.task = task;
        written = task.files().allPaths();
        for (Declared member : task.declarations().where(Role::isInputFiles)) {
            for (Root root : member.files().roots()) {
                boolean whole = member.role().isClasspath() && !root.expanded();
                inputs.computeIfAbsent(root.path(), unused -> new ArrayList<>(1))
                        .add(whole ? Patterns.ALL : root.selector());
            }
        }
    }

    /** A quick test that runs none of the user's code, for use inside the JDK's methods. */
    boolean surelyCovers(Access access, Path path) {
        if (task.isNeverInput(path) || (access == Access.PROBE && isAboveAny(path, written))) {
            return true;
        }
        if (access == Access.LIST && isInOutputs(path)) {
            return true;
        }
        for (Path above = access.reads() ? path : null; above != null; above = above.getParent()) {
            List<Selector> selectors = inputs.get(above);
            if (selectors != null
                    && (access == Access.LIST || above.equals(path) || selectors.contains(Patterns.ALL))) {
                return true;
            }
        }
        return false;
    }

    /** Walking a filtered input probes every file in it, so of those that the filter rejects only missing ones count. */
    boolean covers(Access access, Path path) {
        for (Path above = path.getParent(); above != null; above = above.getParent()) {
            for (Selector selector : inputs.getOrDefault(above, List.of())) {
                if (selector.accepts(TreeWalker.relative(above, path), path)
                        || (access == Access.PROBE && Files.exists(path, NOFOLLOW_LINKS))) {
                    return true;
                }
            }
        }
        return access == Access.PROBE && isAboveAny(path, inputs.keySet());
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
