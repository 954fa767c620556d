package kit.runner.engine.model;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The shared services that outlive a build, with the work that they asked to do between builds. */
public final class WarmServices {
    /** A service's object, with the actions of the last build that used it. */
    record Kept(Object instance, Runnable afterBuild, Runnable whenIdle) {}

    private final Map<String, Kept> byName = new ConcurrentHashMap<>();

    Optional<Object> find(String name) {
        return Optional.ofNullable(byName.get(name)).map(Kept::instance);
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
