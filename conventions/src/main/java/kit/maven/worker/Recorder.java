package kit.maven.worker;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import kit.jvm.agent.Access;
import kit.jvm.agent.FileListener;
import kit.jvm.agent.Hook;
import kit.jvm.agent.JdkHooks;
import kit.jvm.agent.ListingFilter;
import kit.maven.wire.Accesses;
import org.jspecify.annotations.Nullable;

/** Records what the running goal reads and writes, on any thread, and keeps kit's own files out of its listings. */
final class Recorder extends FileListener {
    private final boolean installed;
    private final Map<Access, Set<File>> files = new EnumMap<>(Access.class);
    private final Set<String> variables = ConcurrentHashMap.newKeySet();
    private volatile Set<File> hidden = Set.of();
    private volatile @Nullable Path root;
    private volatile boolean complete;

    Recorder(@Nullable Instrumentation instrumentation) {
        for (Access access : Access.values()) {
            files.put(access, ConcurrentHashMap.newKeySet());
        }
        installed = instrumentation != null && install(instrumentation);
    }

    private boolean install(Instrumentation instrumentation) {
        try {
            ListingFilter.install(instrumentation, path -> hidden.contains(path.toFile()));
            Map<Hook, BiConsumer<Object, Object>> hooks = hooks();
            hooks.put(Hook.PROCESS, (builder, unused) -> complete = false);
            JdkHooks.listen(instrumentation, hooks);
            return true;
        } catch (ReflectiveOperationException | IllegalStateException e) {
            System.err.println(
                    "[WARNING] kit cannot see what goals read, so all of a project's files are their inputs: " + e);
            return false;
        }
    }

    void start(Path below, Set<File> unlisted) {
        files.values().forEach(Set::clear);
        variables.clear();
        complete = installed;
        hidden = unlisted;
        root = below;
    }

    Accesses stop() {
        root = null;
        hidden = Set.of();
        return new Accesses(
                of(Access.READ),
                of(Access.LIST),
                of(Access.PROBE),
                of(Access.WRITE),
                new TreeSet<>(variables),
                complete);
    }

    private Set<File> of(Access access) {
        return new TreeSet<>(requireNonNull(files.get(access)));
    }

    @Override
    protected boolean isListening() {
        return root != null;
    }

    @Override
    protected void file(Access access, Path path) {
        Path below = root;
        if (below != null && path.startsWith(below)) {
            requireNonNull(files.get(access)).add(path.toFile());
        }
    }

    @Override
    protected void variable(String name) {
        variables.add(name);
    }

    @Override
    protected void failed(Throwable cause) {
        complete = false;
    }
}
