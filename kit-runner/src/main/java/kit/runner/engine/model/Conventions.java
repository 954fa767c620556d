package kit.runner.engine.model;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Project;
import kit.api.internal.Origin;
import kit.api.internal.Scope;
import kit.runner.engine.declarations.BeanType;

/** The conventions applied to one project. */
final class Conventions {
    private final ProjectModel project;
    private final Map<Class<?>, Convention> applied = new LinkedHashMap<>();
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
        refuseClash(type);
        Constructor<C> constructor = Constructors.find(type, "that takes a Project", Project.class);
        underway.add(type);
        C convention;
        try {
            convention = Scope.of(project.conventionOwner(), Origin.here(), type)
                    .call(() -> Constructors.call(constructor, project));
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
            if (other.isAssignableFrom(type)) {
                throw new BuildException("cannot apply " + type.getSimpleName() + " to project " + project.path()
                        + ", which already has its superclass " + other.getSimpleName() + "\nApply "
                        + type.getSimpleName() + " first; it then stands for " + other.getSimpleName() + " too.");
            }
        }
    }

    <C extends Convention> void whenApplied(Class<C> type, Action<? super C> action) {
        Hook<C> hook = Hook.of(action, project.scriptOwner());
        Consumer<Convention> listener = convention -> {
            if (type.isInstance(convention)) {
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
