package kit.runner.engine.model;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.api.BuildException;
import kit.api.TaskPlan;
import kit.api.internal.Origin;
import kit.api.platform.Deleter;
import kit.runner.client.settings.StateDirectory;
import kit.runner.engine.jdk.JdkSearch;
import org.jspecify.annotations.Nullable;

/** One build: its projects and its stage. Lazy tasks and objects are constructed while holding its monitor. */
public final class BuildModel {
    /** Tasks are registered while declaring, changed until the plan is complete, and only read after that. */
    enum Stage {
        DECLARING,
        PLANNING,
        LOCKED
    }

    /** The kind of configuration code that is running, which decides whether it may declare anything. */
    private enum Caller {
        /** A script, a convention or a hook: may declare until all scripts have run. */
        SCRIPT,
        /** A configuration action that runs only on demand: may never declare. */
        LAZY_ACTION,
        /** A task rule: may declare until the plan is complete. */
        RULE
    }

    private static final String BUILD = File.separator + "build" + File.separator;

    private final BuildEnvironment environment;
    private final Map<String, ProjectModel> byBuildDirectory = new HashMap<>();
    private final Map<String, ProjectModel> projects = new LinkedHashMap<>();
    private final Map<Path, ProjectModel> byDirectory = new HashMap<>();
    private final List<Runnable> finalChecks = new ArrayList<>();
    private final List<Hook<TaskPlan>> planHooks = new ArrayList<>();
    private final List<Hook<TaskPlan>> finishHooks = new ArrayList<>();
    private final Path kitHome = StateDirectory.home().toPath();
    private final JdkSearch jdks = new JdkSearch();
    private final Services services;
    private final ProjectModel root;
    private volatile Stage stage = Stage.DECLARING;
    private Caller caller = Caller.SCRIPT;
    private int sequence;
    private int revision;
    private int registered;
    private int realized;

    public BuildModel(Path rootDir, BuildEnvironment environment) {
        this.environment = environment;
        services = new Services(environment.warmServices());
        root = new ProjectModel(this, null, ":", rootDir);
        add(root);
    }

    /** Runs every Build.java, parents first, and checks that each name which was used exists. It does so only once. */
    public void configure() {
        if (stage != Stage.DECLARING) {
            return;
        }
        for (int done = 0; done < projects.size(); ) {
            List<ProjectModel> known = projects();
            known.forEach(ProjectModel::evaluate);
            done = known.size();
        }
        for (int i = 0; i < finalChecks.size(); i++) {
            finalChecks.get(i).run();
        }
        stage = Stage.PLANNING;
    }

    /** Locks the model against changes, and runs the {@code whenPlanned} hooks. */
    public void lock(TaskPlan plan) {
        stage = Stage.LOCKED;
        planHooks.forEach(hook -> hook.run(plan));
    }

    /** Runs every {@code whenFinished} hook, even if an earlier one fails, and returns what they threw. */
    public List<Throwable> finish(TaskPlan plan) {
        List<Throwable> failures = new ArrayList<>();
        for (Hook<TaskPlan> hook : finishHooks) {
            try {
                hook.run(plan);
            } catch (RuntimeException | Error e) {
                failures.add(e);
            }
        }
        return failures;
    }

    /** What {@link #finish} and {@link #close} would do as of now, in words; empty if nothing. */
    public Optional<String> workAtEnd() {
        return finishHooks.isEmpty()
                ? services.anyOpen().map(name -> "the service '" + name + "' is closed")
                : Optional.of("a whenFinished action runs");
    }

    /** The line of the first {@code whenFinished} hook, if there is one. */
    public Optional<Origin> finishHook() {
        return finishHooks.stream().map(Hook::origin).findFirst();
    }

    /** Closes the shared services, and returns what that threw. */
    public List<Throwable> close() {
        return services.close();
    }

    JdkSearch jdks() {
        return jdks;
    }

    public ProjectModel root() {
        return root;
    }

    public List<ProjectModel> projects() {
        return List.copyOf(projects.values());
    }

    public @Nullable ProjectModel projectIn(Path dir) {
        return byDirectory.get(dir);
    }

    public @Nullable ProjectModel projectAt(String path) {
        return projects.get(path);
    }

    /** The project in whose build directory the path lies, if any. */
    public @Nullable ProjectModel buildDirOwner(Path path) {
        // No project lies in a build directory, so at most one prefix of the path can match.
        String text = path + File.separator;
        for (int at = text.indexOf(BUILD); at >= 0; at = text.indexOf(BUILD, at + 1)) {
            ProjectModel project = byBuildDirectory.get(text.substring(0, at + BUILD.length() - 1));
            if (project != null) {
                return project;
            }
        }
        return null;
    }

    /**
     * Whether kit may delete the directory's files without keeping them. True inside a build directory, unless the
     * path goes through a symbolic link, which could lead anywhere.
     */
    public boolean isDisposable(@Nullable Path dir) {
        ProjectModel project = dir == null ? null : buildDirOwner(dir);
        return dir != null && project != null && !Deleter.isBehindLink(project.buildPath(), dir.resolve("file"));
    }

    /** Whether the file lies in {@code .kit} or {@code $KIT_HOME}. */
    public boolean isKitsOwn(Path file) {
        return file.startsWith(environment.stateDir())
                || (file.startsWith(kitHome) && !root.dir().startsWith(kitHome));
    }

    /** The registered task with this absolute path, without running task rules. */
    public @Nullable TaskSlot<?> registeredTask(String path) {
        int colon = path.lastIndexOf(':');
        ProjectModel project = projects.get(colon <= 0 ? ":" : path.substring(0, colon));
        return project == null ? null : project.tasks().registered(path.substring(colon + 1));
    }

    /** Grows whenever something changes that a planner may have read already. */
    public int revision() {
        return revision;
    }

    public int registeredTasks() {
        return registered;
    }

    public int realizedTasks() {
        return realized;
    }

    BuildEnvironment environment() {
        return environment;
    }

    Services services() {
        return services;
    }

    Stage stage() {
        return stage;
    }

    void add(ProjectModel project) {
        projects.put(project.path(), project);
        byDirectory.put(project.dir(), project);
        byBuildDirectory.put(project.buildPath().toString(), project);
    }

    /** Runs the check when all scripts have run, or now if they have. */
    void checkLater(Runnable check) {
        if (stage == Stage.DECLARING) {
            finalChecks.add(check);
        } else {
            check.run();
        }
    }

    void whenPlanned(Hook<TaskPlan> hook) {
        requireUnlocked("the build's hooks");
        planHooks.add(hook);
    }

    void whenFinished(Hook<TaskPlan> hook) {
        requireUnlocked("the build's hooks");
        finishHooks.add(hook);
    }

    /** Numbers declarations, so that a task's actions can run in their order. */
    int nextSequence() {
        return ++sequence;
    }

    void touch() {
        revision++;
    }

    void countRegistered() {
        registered++;
    }

    void countRealized() {
        realized++;
    }

    /** Runs configuration code that a run may or may not need, and which therefore may not declare anything. */
    void lazily(Runnable code) {
        runAs(Caller.LAZY_ACTION, code);
    }

    /** Runs a rule, which may register tasks whenever it is asked. */
    void declaring(Runnable code) {
        runAs(Caller.RULE, code);
    }

    private synchronized void runAs(Caller inner, Runnable code) {
        Caller outer = caller;
        caller = inner;
        try {
            code.run();
        } finally {
            caller = outer;
        }
    }

    boolean isInRule() {
        return caller == Caller.RULE;
    }

    /** Throws unless declarations are allowed now. {@code what} completes the message "cannot ...". */
    void requireDeclaring(String what) {
        requireUnlocked("the build");
        if (caller == Caller.LAZY_ACTION || (caller == Caller.SCRIPT && stage != Stage.DECLARING)) {
            throw new BuildException(
                    "cannot " + what + " from inside a lazy action or provider\n"
                            + "Such code runs only when a run needs it. Move this up, into configure(...) or a convention's constructor.");
        }
    }

    void requireUnlocked(String what) {
        if (stage == Stage.LOCKED) {
            throw new BuildException(
                    "it is too late to change " + what + ": the plan is complete\n"
                            + "Configure it where the task is registered. To pass on a value that an action computes, use @OutputValue.");
        }
    }
}
