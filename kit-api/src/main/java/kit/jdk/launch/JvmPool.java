package kit.jdk.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import kit.api.platform.Deleter;

/**
 * Idle JVMs, by kind. JVMs of one kind are interchangeable. An idle JVM ends when it can no longer take a job, when too
 * many other kinds have been kept since, or when its owner trims the pool. It also ends by itself with kit's process.
 *
 * @param <K> how a JVM was started
 */
public final class JvmPool<K> {
    private static final Duration ABANDONED_AFTER = Duration.ofDays(7);

    private record Idle<K>(K kind, ChildJvm jvm) {}

    private final Path dir;
    private final int mostKinds;

    /** The most recently kept first. */
    private final Deque<Idle<K>> idle = new ArrayDeque<>();

    /** The JVMs' own directories lie in {@code dir}. */
    public JvmPool(Path dir, int mostKinds) {
        this.dir = dir;
        this.mostKinds = mostKinds;
    }

    /** A directory for a new JVM, which only this user may read. It fails if the pool's directory is missing. */
    public Path newJvmDir() throws IOException {
        return Files.createTempDirectory(dir, "jvm");
    }

    /**
     * Removes an idle JVM from the pool; if possible one that has run a job of this name, and so has JIT-compiled that
     * job's code.
     */
    public synchronized Optional<ChildJvm> take(K kind, String job) {
        end(one -> !one.jvm().canTakeJob());
        Optional<Idle<K>> found = idle.stream()
                .filter(one -> one.kind().equals(kind))
                .min(Comparator.comparing(one -> !one.jvm().hasRun(job)));
        found.ifPresent(idle::remove);
        return found.map(Idle::jvm);
    }

    public synchronized void keep(K kind, ChildJvm jvm) {
        jvm.becomeIdle();
        idle.addFirst(new Idle<>(kind, jvm));
        List<K> recent =
                idle.stream().map(Idle::kind).distinct().limit(mostKinds).toList();
        endKinds(other -> !recent.contains(other));
    }

    /** Ends the idle JVMs of the kinds that no later job can use. */
    public synchronized void endKinds(Predicate<K> outdated) {
        end(one -> outdated.test(one.kind()));
    }

    /** Keeps at most this many JVMs of each kind, and deletes the files that killed processes left long ago. */
    public synchronized void trim(int perKind) {
        Map<K, Integer> counts = new HashMap<>();
        end(one -> counts.merge(one.kind(), 1, Integer::sum) > perKind);
        Deleter.deleteOlderThan(ABANDONED_AFTER, dir);
    }

    private void end(Predicate<Idle<K>> condition) {
        List<Idle<K>> chosen = idle.stream().filter(condition).toList();
        idle.removeAll(chosen);
        chosen.forEach(one -> one.jvm().close());
    }
}
