package kit.runner.engine.model;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Project;
import kit.api.internal.Origin;
import kit.api.internal.Scope;
import kit.compose.Extensible;
import kit.runner.engine.declarations.BeanType;

/** The conventions applied to one project. */
final class Conventions {
    private final ProjectModel project;
    private final Map<Class<?>, Convention> applied = new LinkedHashMap<>();
    private final Map<Class<?>, Class<?>> appliedBy = new HashMap<>();
    private final List<Class<?>> underway = new ArrayList<>();
    private final List<Consumer<Convention>> listeners = new ArrayList<>();

    Conventions(ProjectModel project) {
        this.project = project;
    }

    <C extends Convention> C apply(Class<C> type) {
        // Applying a subclass has run the superclass's constructor, so the superclass counts as applied.
        for (Convention convention : applied.values()) {
            if (type.isInstance(convention)) {
                return type.cast(convention);
            }
        }
        project.build().requireDeclaring("apply " + type.getSimpleName());
        if (!underway.isEmpty()) {
            appliedBy.put(type, underway.get(0));
        }
        refuseClash(type);
        Constructor<C> constructor = Constructors.find(type, "that takes a Project", Project.class);
        underway.add(type);
        C convention;
        try {
            convention = Scope.of(project.conventionOwner(), Origin.here(), type)
                    .call(() -> Constructors.call(constructor, project));
        } catch (RuntimeException e) {
            throw explained(type, e);
        } finally {
            underway.remove(type);
        }
        BeanType.of(type).label(convention);
        applied.put(type, convention);
        List.copyOf(listeners).forEach(listener -> listener.accept(convention));
        return convention;
    }

    private void refuseClash(Class<?> type) {
        if (underway.contains(type)) {
            String loop = underway.stream()
                    .dropWhile(other -> other != type)
                    .map(Class::getSimpleName)
                    .collect(Collectors.joining(" applies "));
            throw new BuildException("conventions apply each other in a circle: " + loop + " applies "
                    + type.getSimpleName() + "\nLet one of them use whenApplied instead.");
        }
        for (Class<?> other : applied.keySet()) {
            String start = "cannot apply " + nameOf(type) + " to project " + project.path() + ", which already has ";
            if (other.isAssignableFrom(type) && !other.isAnnotationPresent(Extensible.class)) {
                throw new BuildException(start + "its superclass " + nameOf(other) + "\nApply " + type.getSimpleName()
                        + " first; it then stands for " + other.getSimpleName() + " too.");
            }
        }
    }

    /** With the convention that applied it, since the user's own line names only that one. */
    private String nameOf(Class<?> type) {
        Class<?> by = appliedBy.get(type);
        return type.getSimpleName() + (by == null ? "" : " (from " + by.getSimpleName() + ")");
    }

    /** Two subclasses of one convention both run its constructor. That is an error only if the second run fails. */
    private RuntimeException explained(Class<?> type, RuntimeException failure) {
        for (Class<?> other : applied.keySet()) {
            Class<?> shared = type.getSuperclass();
            while (!shared.isAssignableFrom(other)) {
                shared = shared.getSuperclass();
            }
            if (shared != Convention.class
                    && !shared.isAnnotationPresent(Extensible.class)
                    && String.valueOf(failure.getMessage()).contains("already registered")) {
                return new BuildException(
                        "cannot apply " + nameOf(type) + " to project " + project.path() + ", which already has "
                                + nameOf(other) + "\nBoth are kinds of " + shared.getSimpleName()
                                + ", and a project can have only one. Give each a project of its own.");
            }
        }
        return failure;
    }

    <C extends Convention> void whenApplied(Class<C> type, Action<? super C> action) {
        Hook<C> hook = Hook.of(action, project.scriptOwner());
        AtomicBoolean first = new AtomicBoolean(true);
        Consumer<Convention> listener = convention -> {
            if (type.isInstance(convention)
                    && (first.getAndSet(false) || !type.isAnnotationPresent(Extensible.class))) {
                hook.run(type.cast(convention));
            }
        };
        List<Convention> present = List.copyOf(applied.values());
        listeners.add(listener);
        present.forEach(listener);
    }

    List<Convention> all() {
        return List.copyOf(applied.values());
    }
}
