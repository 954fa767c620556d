package kit.runner.engine.observe;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiPredicate;
import kit.jvm.agent.Access;
import kit.jvm.agent.FileLog;
import org.jspecify.annotations.Nullable;

/** What one piece of work read while it ran: a task's actions, or the factory of a shared service. */
public final class Observation {
    private final Path root;
    private final BiPredicate<Access, Path> isKnown;
    private final FileLog files = new FileLog();
    private final Set<Path> certain = ConcurrentHashMap.newKeySet();
    private final Set<String> variables = new ConcurrentSkipListSet<>();
    private volatile @Nullable Throwable failure;

    /** Only accesses below the root are recorded, and only those for which {@code isKnown} is false. */
    public Observation(Path root, BiPredicate<Access, Path> isKnown) {
        this.root = root;
        this.isKnown = isKnown;
    }

    Path root() {
        return root;
    }

    /** An access is not {@code own} if it was made on a thread that may be working for another task. */
    void file(Access access, Path path, boolean own) {
        if (path.startsWith(root) && (own || access.reads()) && !isKnown.test(access, path)) {
            files.note(access, path);
            if (own) {
                certain.add(path);
            }
        }
    }

    void variable(String name) {
        variables.add(name);
    }

    void failed(Throwable cause) {
        failure = cause;
    }

    /** The chosen files among those that were inputs. */
    public List<FileLog.Input> files(BiPredicate<Access, Path> chosen) {
        return files.inputs(chosen);
    }

    /** Whether this work itself is known to have accessed the file. */
    public boolean isCertain(Path path) {
        return certain.contains(path);
    }

    /** The names of the variables that the build's or the project's own classes asked for. */
    public Set<String> variables() {
        return variables;
    }

    /** Present if an access could not be recorded. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }
}
