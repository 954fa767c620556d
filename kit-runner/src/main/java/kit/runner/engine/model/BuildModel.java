package kit.runner.engine.model;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.BuildException;
import kit.api.TaskPlan;
import kit.runner.storage.disk.Deleter;
import org.jspecify.annotations.Nullable;

/** One build: its projects, and how far it has come. Its monitor guards every lazy construction. */
public final class BuildModel {
    /** Tasks are registered while declaring, changed until the plan is complete, and only read after that. */
    enum Stage {
        DECLARING,
        PLANNING,
        LOCKED
    }

    private static final String BUILD = File.separator + "build" + File.separator;

    private final BuildEnvironment environment;
    private final Map<String, ProjectModel> byBuildDirectory = new HashMap<>();
    private final Map<String, ProjectModel> projects = new LinkedHashMap<>();
    private final Map<Path, ProjectModel> byDirectory = new HashMap<>();
    private final List<Runnable> finalChecks = new ArrayList<>();
    private final List<Hook<TaskPlan>> planHooks = new ArrayList<>();
    private final List<Hook<TaskPlan>> finishHooks = new ArrayList<>();
    private final Services services;
    private final ProjectModel root;
    private volatile Stage stage = Stage.DECLARING;
    private int lazyDepth;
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

    /** Runs every Build.java, parents first, and checks that each name which was used exists. */
    public void configure() {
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

    /** Ends all changes, and runs the hooks that wait for the plan. */
    public void lock(TaskPlan plan) {
        stage = Stage.LOCKED;
        planHooks.forEach(hook -> hook.run(plan));
    }

    /** Runs the closing hooks. Each gets its turn, and what they throw is returned. */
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

    /** Closes the shared services, and returns what that threw. */
    public List<Throwable> close() {
        return services.close();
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
        // No project lies in a build directory, so the first one on the way down is the only one.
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
     * Whether kit may delete what lies in the directory. That holds in a build directory, unless a link below it leads
     * to the directory, which may then be anywhere.
     */
    public boolean isDisposable(@Nullable Path dir) {
        ProjectModel project = dir == null ? null : buildDirOwner(dir);
        return dir != null && project != null && !Deleter.isBehindLink(project.buildPath(), dir.resolve("file"));
    }

    /** The registered task with this absolute path. No rule is asked. */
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
    synchronized void lazily(Runnable code) {
        int depth = lazyDepth;
        lazyDepth = 1;
        try {
            code.run();
        } finally {
            lazyDepth = depth;
        }
    }

    /** Runs a rule, which may register tasks whenever it is asked. */
    synchronized void declaring(Runnable code) {
        int depth = lazyDepth;
        lazyDepth = -1;
        try {
            code.run();
        } finally {
            lazyDepth = depth;
        }
    }

    boolean isInRule() {
        return lazyDepth < 0;
    }

    /** The {@code what} completes "cannot ...". */
    void requireDeclaring(String what) {
        requireUnlocked("the build");
        if (lazyDepth > 0 || (lazyDepth == 0 && stage != Stage.DECLARING)) {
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
