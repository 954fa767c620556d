package kit.runner.engine.observe;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BiPredicate;
import kit.jvm.agent.Access;
import kit.jvm.agent.Observations;
import kit.jvm.agent.Observed;
import org.jspecify.annotations.Nullable;

/** Records the accesses of one piece of work in this JVM: a task's actions, or a shared service. */
public final class Observation {
    private final Observations record;
    private final Set<Path> uncertain = ConcurrentHashMap.newKeySet();
    private final Set<Observation> services = new CopyOnWriteArraySet<>();
    private volatile @Nullable Object service;

    /** Only accesses below the root are recorded, and no read for which {@code isKnown} is true. */
    public Observation(Path root, BiPredicate<Observed.Kind, Path> isKnown) {
        record = new Observations(root, isKnown);
    }

    public Observations record() {
        return record;
    }

    /** An access is not {@code own} if it was made on a thread that may be working for another task. */
    void file(Access access, Path path, boolean own) {
        if (own) {
            record.note(access, path);
            uncertain.remove(path);
        } else if (access.reads() && record.note(access, path)) {
            uncertain.add(path);
        }
    }

    /** Whether the last access to the file may have been another task's. */
    public boolean isUncertain(Path path) {
        return uncertain.contains(path);
    }

    /** Makes this the observation of a service, so that what the object's methods read for any task is added to it. */
    public void serve(Object instance) {
        service = instance;
    }

    /** Whether a method of this class may be one of the service's. */
    boolean isServiceCode(Class<?> type) {
        Object instance = service;
        return instance != null
                && type != Object.class
                && (type.isInstance(instance) || type.getNestHost() == instance.getClass());
    }

    /** The shared services that this work has obtained. */
    Set<Observation> services() {
        return services;
    }

    /** Adds what those services have read so far, also for other tasks. */
    public void includeServices() {
        for (Observation other : services) {
            List<Observed> read = other.record.observed();
            // A file that the service itself writes, such as a database's, is its state and not its input.
            read.stream()
                    .filter(one -> !one.isFile() || !other.record.touched(one.path()))
                    .forEach(record::add);
            other.record.failure().ifPresent(record::failed);
        }
    }

    /** Whether everything that the work read is unchanged. */
    public boolean isCurrent() {
        return record.failure().isEmpty()
                && record.observed().stream()
                        .allMatch(one -> (one.isFile() && record.touched(one.path()))
                                || record.stillHolds(one, unused -> false));
    }
}
