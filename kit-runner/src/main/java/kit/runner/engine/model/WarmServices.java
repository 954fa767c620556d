package kit.runner.engine.model;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import kit.api.internal.CodeFailure;
import kit.runner.engine.observe.Observation;
import kit.runner.engine.observe.Observer;
import org.jspecify.annotations.Nullable;

/** The shared services that outlive a build, with the work that they asked to do between builds. */
public final class WarmServices {
    /**
     * A service's object, with the actions of the last build that used it.
     *
     * @param reads null unless the service was observed whenever it was used
     */
    record Kept(Object instance, @Nullable Observation reads, Runnable afterBuild, Runnable whenIdle) {}

    private final Map<String, Kept> byName = new ConcurrentHashMap<>();

    /** Ends the service instead if it has another type, or if something that it read may have changed. */
    Optional<Kept> find(String name, Class<?> type, boolean observed) {
        Kept kept = byName.get(name);
        if (kept == null) {
            return Optional.empty();
        }
        return CodeFailure.call(() -> Observer.apart(() -> {
            Observation reads = kept.reads();
            if (type.isInstance(kept.instance()) && (reads == null ? !observed : observed && reads.isCurrent())) {
                return Optional.of(kept);
            }
            byName.remove(name);
            kept.whenIdle().run();
            if (kept.instance() instanceof AutoCloseable closeable) {
                closeable.close();
            }
            return Optional.empty();
        }));
    }

    void keep(String name, Kept service) {
        byName.put(name, service);
    }

    /** Call it when a build has ended and the process stays. It throws what an action throws. */
    public void afterBuild() {
        byName.values().forEach(service -> service.afterBuild().run());
    }

    /** Call it when the process has become idle, and before it ends. It throws what an action throws. */
    public void idle() {
        byName.values().forEach(service -> service.whenIdle().run());
    }
}
