package kit.runner.engine.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Task;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import org.jspecify.annotations.Nullable;

/** A project's {@link TaskContainer}. */
public final class TaskRegistry extends TaskView<Task> implements TaskContainer {
    private record NameRule(String description, Hook<String> hook) {}

    private final BuildModel build;
    private final Map<String, TaskSlot<?>> slots = new HashMap<>();
    private final List<TaskSlot<?>> registered = new ArrayList<>();
    private final List<TaskModel> realized = new ArrayList<>();
    private final List<TaskRule> rules = new ArrayList<>();
    private final List<NameRule> nameRules = new ArrayList<>();
    private final Set<String> askedOfRules = new HashSet<>();

    TaskRegistry(ProjectModel project) {
        super(project, slot -> true);
        build = project.build();
    }

    @Override
    public TaskProvider<Task> register(String name) {
        return register(name, Task.class);
    }

    @Override
    public TaskProvider<Task> register(String name, Action<? super Task> action) {
        return register(name, Task.class, action);
    }

    @Override
    public <T extends Task> TaskProvider<T> register(String name, Class<T> type) {
        return declare(name, type, null);
    }

    @Override
    public <T extends Task> TaskProvider<T> register(String name, Class<T> type, Action<? super T> action) {
        return declare(name, type, action);
    }

    private <T extends Task> TaskProvider<T> declare(String name, Class<T> type, @Nullable Action<? super T> action) {
        build.requireDeclaring("register the task '" + name + "'");
        Names.requireValid("task", name);
        TaskSlot<T> slot = slot(name);
        if (slot.isRegistered()) {
            throw new BuildException("task " + slot.path() + " is already registered, at " + slot.origin()
                    + "\nChoose another name, or configure that task with tasks.named(\"" + name + "\").");
        }
        slot.define(type, action);
        registered.add(slot);
        build.countRegistered();
        build.touch();
        return slot;
    }

    @SuppressWarnings("unchecked") // The provider's type is checked separately, since the task may be registered later.
    private <T extends Task> TaskSlot<T> slot(String name) {
        return (TaskSlot<T>) slots.computeIfAbsent(name, unused -> new TaskSlot<>(this, name));
    }

    @Override
    public TaskProvider<Task> named(String name) {
        return named(name, Task.class);
    }

    @Override
    public <T extends Task> TaskProvider<T> named(String name, Class<T> type) {
        synchronized (build) {
            TaskSlot<T> slot = slot(name);
            if (slot.isRegistered()) {
                requireType(slot, type, Origin.UNKNOWN);
            } else {
                Origin mention = Origin.here();
                build.checkLater(() -> {
                    requireRegistered(slot, mention);
                    requireType(slot, type, mention);
                });
            }
            return slot;
        }
    }

    private static void requireType(TaskSlot<?> slot, Class<?> type, Origin mention) {
        if (!type.isAssignableFrom(slot.type())) {
            throw new Problem(
                    mention,
                    "task " + slot.path() + " is a " + slot.type().getSimpleName() + ", not a " + type.getSimpleName()
                            + "\nIt is registered at " + slot.origin() + ".");
        }
    }

    void requireRegistered(TaskSlot<?> slot, Origin mention) {
        if (find(slot.name()) == null) {
            throw unknown(slot.name(), mention);
        }
    }

    Problem unknown(String name, Origin mention) {
        String fix = name.contains(":")
                ? "named(...) takes a name. For another project's task, use project(path).tasks().named(name)."
                : Names.suggest(name, names(), "Register it, or apply the convention that does.");
        return new Problem(mention, "there is no task named '" + name + "' in " + project() + "\n" + fix);
    }

    @Override
    public <T extends Task> TaskProvider<T> replace(String name, Class<T> type) {
        build.requireDeclaring("replace the task '" + name + "'");
        if (registered(name) == null) {
            return register(name, type);
        }
        TaskSlot<T> slot = slot(name);
        if (slot.modelIfRealized() != null) {
            throw new BuildException(
                    "task " + slot.path()
                            + " cannot be replaced, since it has been constructed already\nRemove the get() that did so, or replace it earlier.");
        }
        if (!slot.type().isAssignableFrom(type)) {
            throw new BuildException(
                    "task " + slot.path() + " is a " + slot.type().getSimpleName() + ", and its handles expect one\n"
                            + "Replace it with that type or a subtype, or disable it with enabled(false) and register another.");
        }
        slot.define(type, null);
        return slot;
    }

    @Override
    public void addRule(String description, Action<String> rule) {
        build.requireDeclaring("add a task rule");
        nameRules.add(new NameRule(description, Hook.of(rule, project().scriptOwner())));
        askedOfRules.clear();
    }

    public List<String> ruleDescriptions() {
        return nameRules.stream().map(NameRule::description).toList();
    }

    public @Nullable TaskSlot<?> registered(String name) {
        synchronized (build) {
            TaskSlot<?> slot = slots.get(name);
            return slot != null && slot.isRegistered() ? slot : null;
        }
    }

    /** The task of this name. If there is none, the task rules get one chance to register it. */
    public @Nullable TaskSlot<?> find(String name) {
        if (!nameRules.isEmpty()
                && registered(name) == null
                && build.stage() != BuildModel.Stage.LOCKED
                && askedOfRules.add(name)) {
            for (int i = 0; i < nameRules.size() && registered(name) == null; i++) {
                Hook<String> rule = nameRules.get(i).hook();
                build.declaring(() -> rule.run(name));
            }
        }
        return registered(name);
    }

    /** In the order of registration. */
    public List<TaskSlot<?>> all() {
        return List.copyOf(registered);
    }

    List<TaskRule> rules() {
        return rules;
    }

    void add(TaskRule rule) {
        build.requireUnlocked("the tasks of " + project());
        rules.add(rule);
        List.copyOf(realized).forEach(TaskModel::catchUp);
    }

    void realized(TaskModel model) {
        realized.add(model);
        build.countRealized();
    }
}
