package kit.runner.engine.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.SharedService;
import kit.api.internal.CodeFailure;
import kit.api.internal.Failures;
import kit.api.internal.Inspectable;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Repeatability;
import kit.api.internal.Scope;
import kit.api.internal.values.Value;
import kit.compiler.BuildClassLoader;
import kit.runner.engine.observe.Observation;
import kit.runner.engine.observe.Observer;
import org.jspecify.annotations.Nullable;

/** The shared services of a build. */
public final class Services {
    private final Map<String, Service<?>> byName = new HashMap<>();
    private final Deque<Service<?>> started = new ConcurrentLinkedDeque<>();
    private final WarmServices warm;

    Services(WarmServices warm) {
        this.warm = warm;
    }

    /** The services among these that have a limit, with it. */
    public static Map<String, Integer> limitsOf(List<SharedService<?>> services) {
        Map<String, Integer> limits = new HashMap<>();
        for (SharedService<?> given : services) {
            if (given instanceof Service<?> service && service.limit > 0) {
                limits.put(service.name, service.limit);
            }
        }
        return limits;
    }

    @SuppressWarnings("unchecked") // The cast is safe: the service's type is checked below.
    synchronized <T> SharedService<T> declare(
            ProjectModel project, String name, Class<T> type, Callable<? extends T> factory) {
        Service<?> service = byName.computeIfAbsent(name, unused -> new Service<>(project, name, type, factory));
        if (service.type != type) {
            throw new BuildException("the service '" + name + "' was declared at " + service.origin
                    + " with another type, " + service.type.getName() + "\nGive this one another name.");
        }
        return (SharedService<T>) service;
    }

    /** The name of a started service that {@link #close} would close, if there is one. */
    Optional<String> anyOpen() {
        return started.stream()
                .filter(service -> service.instance instanceof AutoCloseable)
                .map(service -> service.name)
                .findFirst();
    }

    /** The last to start is the first to close. */
    List<Throwable> close() {
        List<Throwable> failures = new ArrayList<>();
        for (Service<?> service = started.poll(); service != null; service = started.poll()) {
            if (service.instance instanceof AutoCloseable closeable) {
                try {
                    closeable.close();
                } catch (Exception | Error e) {
                    failures.add(new Problem(
                            Origin.of(e).or(service.origin),
                            "closing the service '" + service.name + "' failed: " + Failures.messageOf(e),
                            e));
                }
            }
        }
        return failures;
    }

    /** Static, so that the returned Runnable does not keep the build in memory. */
    private static <T> Runnable bound(Action<? super T> action, T instance) {
        return () -> CodeFailure.call(() -> {
            action.run(instance);
            return true;
        });
    }

    private final class Service<T> extends Value<T> implements SharedService<T>, Inspectable {
        private final ProjectModel project;
        private final String name;
        private final Class<T> type;
        private final Callable<? extends T> factory;
        private final Origin origin = Origin.here();
        private volatile @Nullable T instance;
        private int limit;
        private boolean keepsWarm;
        private Action<? super T> betweenBuilds = unused -> {};
        private Action<? super T> whenIdle = unused -> {};
        private @Nullable Observation reads;

        Service(ProjectModel project, String name, Class<T> type, Callable<? extends T> factory) {
            this.project = project;
            this.name = name;
            this.type = type;
            this.factory = factory;
        }

        @Override
        public SharedService<T> maxParallelUses(int uses) {
            project.build().requireUnlocked("the service '" + name + "'");
            if (uses < 1) {
                throw new BuildException("maxParallelUses must be at least 1, and is " + uses);
            }
            limit = uses;
            return this;
        }

        @Override
        public SharedService<T> keepWarm() {
            keepsWarm = true;
            return this;
        }

        @Override
        public SharedService<T> betweenBuilds(Action<? super T> action) {
            betweenBuilds = action;
            return this;
        }

        @Override
        public SharedService<T> whenIdle(Action<? super T> action) {
            whenIdle = action;
            return this;
        }

        /** What the service reads is an input of every task that gets the object. */
        @Override
        public synchronized T getOrNull() {
            Repeatability.broken("uses the service '" + name + "'");
            T known = instance;
            if (known == null) {
                // A service whose class is build code is not kept: it would only keep that build's classes in memory.
                boolean kept = keepsWarm && !(type.getClassLoader() instanceof BuildClassLoader);
                Optional<WarmServices.Kept> earlier = kept ? warm.find(name, type, isObserved()) : Optional.empty();
                reads = earlier.map(WarmServices.Kept::reads).orElse(null);
                known = earlier.map(found -> type.cast(found.instance())).orElseGet(this::start);
                instance = known;
                if (kept) {
                    warm.keep(
                            name,
                            new WarmServices.Kept(known, reads, bound(betweenBuilds, known), bound(whenIdle, known)));
                } else {
                    started.push(this);
                }
            }
            if (reads != null) {
                Observer.use(reads);
            }
            return known;
        }

        /** kit's own services are not observed, since what they read for a task is among that task's inputs. */
        private boolean isObserved() {
            return factory.getClass().getClassLoader() != Services.class.getClassLoader()
                    && !project.property("kit.observe").getOrElse("").strip().equalsIgnoreCase("false")
                    && Observer.install().isEmpty();
        }

        private T start() {
            Observation observation = new Observation(project.root().dir(), (kind, path) -> false);
            T made = Scope.of(project::dir, origin, factory.getClass())
                    .call(() -> Observer.during(observation, factory));
            observation.serve(requireNonNull(made, "the factory of the service '" + name + "' returned null"));
            reads = isObserved() ? observation : null;
            return made;
        }

        @Override
        public List<?> state() {
            return List.of(name, type, factory);
        }

        /** Starting a service is work, which planning must not do. */
        @Override
        public boolean awaitsTask() {
            return project.build().stage() != BuildModel.Stage.LOCKED;
        }

        @Override
        public Absence whyAbsent() {
            throw new IllegalStateException("a service is never absent");
        }
    }
}
