package kit.jvm.compile;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import kit.api.platform.OpenFiles;
import kit.jvm.tools.Jars;
import org.jspecify.annotations.Nullable;

/** javac's file managers, kept between compiles and builds so that the JDK's modules and the jars are indexed once. */
final class FileManagers {
    private static final int MOST_IDLE = 4;
    private static final int MOST_JARS = 1000;

    /**
     * A manager, which one compile at a time uses.
     *
     * @param options the options that it was given, which it keeps
     * @param seen the stamp of each classpath entry when the manager first met it
     * @param diagnostics what the manager has reported, such as a source in another encoding; javac does not count these
     */
    record Lease(
            List<String> options,
            StandardJavaFileManager manager,
            JdkFiles jdk,
            Map<Path, Object> seen,
            List<Diagnostic<? extends JavaFileObject>> diagnostics) {
        void close() throws IOException {
            try {
                manager.close();
            } catch (NoSuchFileException e) {
                // The JDK looks a jar's path up again after it has closed it, and the jar may have been deleted.
            }
        }
    }

    private final Deque<Lease> idle = new ArrayDeque<>();
    private final Jars jars = new Jars();

    Jars jars() {
        return jars;
    }

    /** A new file manager, with nothing cached. */
    static Lease fresh(JavaCompiler compiler, List<String> options) {
        List<Diagnostic<? extends JavaFileObject>> diagnostics = new ArrayList<>();
        StandardJavaFileManager manager = compiler.getStandardFileManager(diagnostics::add, Locale.ROOT, null);
        return new Lease(options, manager, new JdkFiles(manager), new HashMap<>(), diagnostics);
    }

    /** A manager that holds no outdated view of any of the entries. */
    Lease take(JavaCompiler compiler, List<String> options, List<Path> classpath) throws IOException {
        Map<Path, Object> now = new HashMap<>();
        for (Path entry : jars.withLinked(classpath)) {
            now.put(entry, Jars.stampOf(entry));
        }
        Lease lease = poll(options);
        if (lease != null && (lease.seen().size() > MOST_JARS || !agree(lease.seen(), now))) {
            lease.close();
            lease = null;
        }
        if (lease == null) {
            lease = fresh(compiler, options);
        }
        lease.seen().putAll(now);
        return lease;
    }

    private static boolean agree(Map<Path, Object> seen, Map<Path, Object> now) {
        return now.entrySet().stream()
                .allMatch(entry -> entry.getValue().equals(seen.getOrDefault(entry.getKey(), entry.getValue())));
    }

    private synchronized @Nullable Lease poll(List<String> options) {
        Lease lease = idle.stream()
                .filter(candidate -> candidate.options().equals(options))
                .findFirst()
                .orElse(null);
        idle.removeIf(candidate -> lease != null && candidate.manager().equals(lease.manager()));
        return lease;
    }

    /** A manager reports each problem only once, so one that has reported any is closed instead. */
    synchronized void giveBack(Lease lease) throws IOException {
        if (!lease.diagnostics().isEmpty() || !lease.seen().keySet().stream().allMatch(OpenFiles::mayStayOpen)) {
            lease.close();
            return;
        }
        idle.push(lease);
        if (idle.size() > MOST_IDLE) {
            idle.removeLast().close();
        }
    }
}
