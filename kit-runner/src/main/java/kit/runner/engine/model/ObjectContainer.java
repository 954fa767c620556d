package kit.runner.engine.model;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.NamedContainer;
import kit.api.NamedProvider;
import kit.api.Provider;
import kit.api.Transformer;
import kit.api.internal.Inspectable;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Problem;
import kit.api.internal.Scope;
import kit.api.internal.values.Value;
import kit.runner.engine.declarations.BeanType;
import org.jspecify.annotations.Nullable;

/** A {@link NamedContainer}. Its objects are constructed and configured as lazily as tasks are. */
final class ObjectContainer<T> implements NamedContainer<T>, Inspectable {
    private record Configuration<T>(@Nullable String name, Hook<T> hook) {}

    private final ProjectModel project;
    private final BuildModel build;
    private final String kind;
    private final Transformer<String, ? extends T> factory;
    private final Map<String, Element> elements = new HashMap<>();
    private final List<Element> registered = new ArrayList<>();
    private final List<Configuration<T>> configurations = new ArrayList<>();
    private final List<Hook<NamedProvider<T>>> listeners = new ArrayList<>();

    ObjectContainer(ProjectModel project, Class<T> type, Transformer<String, ? extends T> factory) {
        this.project = project;
        this.build = project.build();
        this.kind = type.getSimpleName();
        this.factory = factory;
    }

    @Override
    public NamedProvider<T> register(String name) {
        return register(name, unused -> {});
    }

    @Override
    public NamedProvider<T> register(String name, Action<? super T> action) {
        build.requireDeclaring("register the " + kind + " '" + name + "'");
        Names.requireValid(kind, name);
        Element element = elements.computeIfAbsent(name, Element::new);
        if (element.origin != null) {
            throw new BuildException("the " + kind + " '" + name + "' is already registered, at " + element.origin
                    + "\nUse named(...) to configure it.");
        }
        element.origin = Origin.here();
        registered.add(element);
        element.configure(action);
        List.copyOf(listeners).forEach(listener -> listener.run(element));
        return element;
    }

    @Override
    public NamedProvider<T> named(String name) {
        synchronized (build) {
            Element element = elements.computeIfAbsent(name, Element::new);
            Origin mention = Origin.here();
            build.checkLater(() -> element.requireRegistered(mention));
            return element;
        }
    }

    @Override
    public void configureEach(Action<? super T> action) {
        add(null, action);
    }

    private void add(@Nullable String name, Action<? super T> action) {
        build.requireUnlocked("a " + kind);
        configurations.add(new Configuration<>(name, Hook.of(action, project.conventionOwner())));
        List.copyOf(registered).forEach(Element::catchUp);
    }

    @Override
    public void whenRegistered(Action<? super NamedProvider<T>> action) {
        Hook<NamedProvider<T>> hook = Hook.of(action, project.conventionOwner());
        List<Element> present = List.copyOf(registered);
        listeners.add(hook);
        present.forEach(hook::run);
    }

    @Override
    public List<String> names() {
        return registered.stream().map(Element::name).toList();
    }

    @Override
    public Provider<List<T>> all() {
        return Provider.lazy(() -> registered.stream().map(Element::get).toList());
    }

    @Override
    public List<?> state() {
        return List.of(names(), List.copyOf(registered));
    }

    private final class Element extends Value<T> implements NamedProvider<T>, Owner {
        private final String name;
        private @Nullable Origin origin;
        private @Nullable T object;
        private int applied;
        private boolean configuring;
        private @Nullable Throwable failure;

        Element(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public NamedProvider<T> configure(Action<? super T> action) {
            add(name, action);
            return this;
        }

        Origin requireRegistered(Origin mention) {
            if (origin == null) {
                throw new Problem(
                        mention,
                        "there is no " + kind + " named '" + name + "'\n"
                                + Names.suggest(name, names(), "Register it, or correct the name."));
            }
            return origin;
        }

        @Override
        public T getOrNull() {
            synchronized (build) {
                // Otherwise a caller that caught the failure would leave a half-configured object to the next.
                if (failure != null) {
                    Throwables.throwIfUnchecked(failure);
                }
                if (object == null) {
                    Scope scope = Scope.of(this, requireRegistered(Origin.UNKNOWN), factory.getClass());
                    whileConfiguring(() -> object = scope.call(
                            () -> requireNonNull(factory.apply(name), "the container's factory returned null")));
                    BeanType.of(requireNonNull(object).getClass()).label(object);
                    catchUp();
                }
                return requireNonNull(object);
            }
        }

        void catchUp() {
            T target = object;
            if (target == null || configuring) {
                return;
            }
            whileConfiguring(() -> {
                while (applied < configurations.size()) {
                    Configuration<T> next = configurations.get(applied++);
                    if (next.name() == null || next.name().equals(name)) {
                        next.hook().runAs(this, target);
                    }
                }
            });
        }

        private void whileConfiguring(Runnable code) {
            configuring = true;
            try {
                build.lazily(code);
            } catch (RuntimeException | Error e) {
                failure = e;
                throw e;
            } finally {
                configuring = false;
            }
        }

        @Override
        public Path dir() {
            return project.dir();
        }

        @Override
        public void beforeChange(String what) {
            if (!configuring) {
                build.requireUnlocked(what);
            }
            build.touch();
        }

        @Override
        public void warn(Origin at, String message) {
            build.environment().warn(at, message);
        }

        @Override
        public Absence whyAbsent() {
            throw new IllegalStateException("a registered object is never absent");
        }
    }
}
