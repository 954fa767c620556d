package kit.jvm.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import org.jspecify.annotations.Nullable;

/** javac's file managers, kept between compiles and builds so that the JDK's modules and the jars are indexed once. */
final class FileManagers {
    private static final int MOST_IDLE = 4;
    private static final int MOST_JARS = 1000;

    /** A manager keeps the options that it was given, and what it first saw of each classpath entry. */
    record Lease(List<String> options, StandardJavaFileManager manager, Map<Path, Object> seen) {}

    private final Deque<Lease> idle = new ArrayDeque<>();

    Lease take(JavaCompiler compiler, List<String> options, List<Path> classpath) throws IOException {
        Map<Path, Object> now = new HashMap<>();
        for (Path entry : classpath) {
            now.put(entry, stampOf(entry));
        }
        Lease lease = poll(options);
        if (lease != null && (lease.seen().size() > MOST_JARS || !agree(lease.seen(), now))) {
            lease.manager().close();
            lease = null;
        }
        if (lease == null) {
            lease = new Lease(options, compiler.getStandardFileManager(null, Locale.ROOT, null), new HashMap<>());
        }
        lease.seen().putAll(now);
        return lease;
    }

    private static boolean agree(Map<Path, Object> seen, Map<Path, Object> now) {
        return now.entrySet().stream()
                .allMatch(entry -> entry.getValue().equals(seen.getOrDefault(entry.getKey(), entry.getValue())));
    }

    /** Of a directory a manager remembers only where a link leads. */
    private static Object stampOf(Path entry) throws IOException {
        if (Files.isDirectory(entry)) {
            return Files.isSymbolicLink(entry) ? entry.toRealPath() : entry;
        }
        boolean unix = entry.getFileSystem().supportedFileAttributeViews().contains("unix");
        return Files.readAttributes(entry, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime");
    }

    private synchronized @Nullable Lease poll(List<String> options) {
        Lease lease = idle.stream()
                .filter(candidate -> candidate.options().equals(options))
                .findFirst()
                .orElse(null);
        idle.removeIf(candidate -> lease != null && candidate.manager().equals(lease.manager()));
        return lease;
    }

    synchronized void giveBack(Lease lease) throws IOException {
        idle.push(lease);
        if (idle.size() > MOST_IDLE) {
            idle.removeLast().manager().close();
        }
    }
}
