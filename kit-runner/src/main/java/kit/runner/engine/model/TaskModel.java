package kit.runner.engine.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import kit.api.BuildException;
import kit.api.Extensions;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskInputs;
import kit.api.TaskOutputs;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Problem;
import kit.api.internal.Scope;
import kit.api.internal.TaskDefinition;
import kit.api.internal.TaskHost;
import kit.api.internal.Wired;
import kit.api.internal.values.Setting;
import kit.api.platform.Deleter;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Accessor;
import kit.runner.engine.declarations.AdHocDeclarations;
import kit.runner.engine.declarations.BeanType;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import org.jspecify.annotations.Nullable;

/** A realized task: the user's task object and its configuration. It is also the owner of the task's settings. */
public final class TaskModel implements TaskHost, Owner {
    private final TaskSlot<?> slot;
    private final BuildModel build;
    private final TaskDefinition definition = new TaskDefinition();
    private final TaskRunState run = new TaskRunState();
    private final AdHocDeclarations adHoc;
    private @Nullable Task task;
    private @Nullable Extensions extensions;

    private volatile boolean configured;
    private boolean configuring;
    private boolean scheduled;
    private boolean edgesRead;
    private @Nullable List<Root> plannedRoots;
    private int plannedAt;
    private int lastRule;
    private int lastLateRule;

    TaskModel(TaskSlot<?> slot) {
        this.slot = slot;
        build = slot.project().build();
        adHoc = new AdHocDeclarations(this, slot, run.reports());
    }

    void construct() {
        BeanType type = BeanType.of(slot.type());
        whileConfiguring(() -> {
            Scope.of(this, slot.origin(), MethodAction.class)
                    .run(
                            unused -> type.actions()
                                    .forEach((name, method) ->
                                            definition.addAction(false, name, new MethodAction(method))),
                            this);
            Task made = Scope.of(this, slot.origin(), slot.type())
                    .hosting(this)
                    .call(() -> Constructors.call(Constructors.find(slot.type(), "without parameters")));
            task = made;
            type.label(made);
            type.accessors().forEach(accessor -> adopt(made, accessor));
        });
        catchUp();
        configured = true;
    }

    /** Marks this task as the producer of an output property, and gives a required output its default path. */
    private void adopt(Task made, Accessor accessor) {
        Role role = accessor.marking().role();
        boolean output = role.isWrittenPath() || role == Role.OUTPUT_VALUE;
        if (output
                && Property.class.isAssignableFrom(accessor.rawType())
                && accessor.read(made) instanceof Setting<?> setting) {
            setting.producedBy(slot, role == Role.OUTPUT_VALUE);
            if (role.isWrittenPath() && !accessor.marking().optional()) {
                @SuppressWarnings("unchecked") // BeanType has checked that the property holds a path.
                Setting<Path> path = (Setting<Path>) setting;
                path.implicitDefault(Provider.of(accessor.name())
                        .map(field -> project().buildPath().resolve(name()).resolve(field)));
            }
        }
    }

    /** Runs the configuration actions that have not run yet. */
    void catchUp() {
        if (configuring || task == null) {
            return;
        }
        whileConfiguring(() -> {
            while (true) {
                TaskRule rule = slot.ruleAfter(lastRule, false);
                if (rule != null) {
                    lastRule = rule.sequence();
                } else if (scheduled && (rule = slot.ruleAfter(lastLateRule, true)) != null) {
                    lastLateRule = rule.sequence();
                } else {
                    return;
                }
                rule.hook().runAs(this, task());
            }
        });
    }

    private void whileConfiguring(Runnable code) {
        configuring = true;
        try {
            build.lazily(code);
        } finally {
            configuring = false;
        }
    }

    /** Runs the actions that are only for scheduled tasks. */
    public void schedule() {
        if (!scheduled) {
            scheduled = true;
            catchUp();
        }
    }

    boolean isConfigured() {
        return configured;
    }

    public TaskSlot<?> slot() {
        return slot;
    }

    public Task task() {
        if (task == null) {
            throw new BuildException(
                    "task " + path() + " is needed while it is being constructed\nUse its handle, without get().");
        }
        return task;
    }

    public AdHocDeclarations adHoc() {
        return adHoc;
    }

    /** A problem whose message completes "task :x ...". Without a line of its own it gets the task's. */
    public Problem problem(Origin origin, String message) {
        return problem(origin, message, null);
    }

    /** The same, with a cause. */
    public Problem problem(Origin origin, String message, @Nullable Throwable cause) {
        return new Problem(origin.or(slot.origin()), "task " + path() + " " + message, cause);
    }

    /** A scope in which to read the task's settings. Values created in it belong to no task. */
    public Scope readingScope() {
        return Scope.of(project()::dir, slot.origin(), TaskModel.class);
    }

    /** The task's outputs as files for others to read. */
    List<Root> outputRoots() {
        List<Root> known = run.outputRoots();
        if (known != null) {
            return known;
        }
        if (build.stage() != BuildModel.Stage.PLANNING || !configured || configuring) {
            return declaredRoots();
        }
        // Every classpath that reaches the task asks, which in a large build is most of them.
        markRead();
        if (plannedRoots == null || plannedAt != build.revision()) {
            int revision = build.revision();
            plannedRoots = declaredRoots();
            plannedAt = revision;
        }
        return plannedRoots;
    }

    private List<Root> declaredRoots() {
        return Declarations.forPlanning(task(), adHoc).where(Role::isOutputPath).stream()
                .map(Declared::path)
                .filter(Objects::nonNull)
                .map(Root::of)
                .toList();
    }

    @Override
    public Path dir() {
        return project().dir();
    }

    @Override
    public void beforeChange(String what) {
        if (!(configuring && Thread.holdsLock(build))) {
            build.requireUnlocked(what + " of task " + path());
        }
        if (edgesRead) {
            build.touch();
        }
    }

    /** Notes that the planner has read this task, so that a later change to the task causes another planning pass. */
    public void markRead() {
        edgesRead = true;
    }

    @Override
    public void warn(Origin origin, String message) {
        build.environment().warn(origin, "in task " + path() + ", " + message);
    }

    /** Warns at the line that registered the task. The message completes "task :x ...". */
    public void warnOfTask(String message) {
        build.environment().warn(slot.origin(), "task " + path() + " " + message);
    }

    @Override
    public String name() {
        return slot.name();
    }

    @Override
    public String path() {
        return slot.path();
    }

    @Override
    public ProjectModel project() {
        return slot.project();
    }

    @Override
    public TaskDefinition definition() {
        return definition;
    }

    @Override
    public TaskDefinition change() {
        beforeChange("the definition");
        return definition;
    }

    @Override
    public Wired lookUp(String nameOrPath) {
        return visitor -> visitor.accept(project().requireTask(nameOrPath, Origin.UNKNOWN));
    }

    @Override
    public Wired lookUp(Path projectDir, String nameOrPath) {
        return project().scriptOwner().lookUp(projectDir, nameOrPath);
    }

    @Override
    public TaskInputs inputs() {
        return adHoc.inputs();
    }

    @Override
    public TaskOutputs outputs() {
        return adHoc.outputs(slot);
    }

    @Override
    public TaskRunState state() {
        return run;
    }

    @Override
    public synchronized Extensions extensions() {
        if (extensions == null) {
            extensions = new ExtensionMap(this, "task " + path());
        }
        return extensions;
    }

    @Override
    public Path temporaryDir() {
        return run.temporaryDir(() -> {

            // No task's name starts with a dot, so no task's directory is in another's.
            Path dir = build.environment()
                    .stateDir()
                    .resolve("tmp")
                    .resolve(build.root().dir().relativize(dir()))
                    .resolve(".tasks")
                    .resolve(name());
            Deleter.deleteTree(dir);
            return project().mkdir(dir);
        });
    }
}
