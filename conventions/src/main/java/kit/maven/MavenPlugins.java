package kit.maven;

import java.util.ArrayList;
import java.util.List;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.ListProperty;
import kit.api.Project;
import kit.api.Provider;
import kit.api.SharedService;
import kit.api.TaskProvider;
import kit.jvm.Test;
import kit.maven.files.Content;
import kit.maven.files.Layer;
import kit.maven.launch.MavenHome;

/**
 * Runs the goals of Maven's plugins as tasks. The real Maven runs each one, on a project that is made from kit's model; it
 * is downloaded when a goal first needs it. The {@link Phase} connects a goal to kit's tasks, and the goals of one phase run
 * in the order in which they are added. Plugins come from the project's repositories.
 *
 * <pre>{@code
 * project.apply(MavenPlugins.class)
 *         .goal("grammar", Phase.GENERATE_SOURCES, "org.antlr:antlr4-maven-plugin:4.13.0", "antlr4")
 *         .configure(t -> t.parameters.put("visitor", "true"));
 * }</pre>
 *
 * <p>A method that adds a goal takes the task's name, the plugin's {@code group:name:version}, and the goal. It throws
 * {@link BuildException} if the name is taken, or the plugin has no version.
 *
 * @since 0.2.0
 */
public class MavenPlugins extends Convention {
    /** What the goals see of the project beyond its sources and dependencies. */
    public final MavenModel model;

    /** Options for Maven's JVM, as in {@code .mvn/jvm.config}; none by default. */
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    final Steps steps;
    final DependencyScope distribution;
    final TaskProvider<WriteVersions> versions;
    final List<DependencyScope> extensions = new ArrayList<>();

    private final SharedService<Object> buildDirectoryLock;
    private final Connections connections;
    private boolean usesTarget;

    /** Called by {@link Project#apply}. */
    public MavenPlugins(Project project) {
        super(project);
        model = project.apply(MavenModel.class);
        steps = new Steps(model);
        connections = new Connections(model, steps);
        versions = project.tasks().register("mavenVersions", WriteVersions.class, task -> {
            task.description("Notes the versions that Maven's goals may ask for.");
            task.lines.set(Provider.lazy(model::versions));
        });
        distribution = project.dependencyScope("maven").add(MavenHome.DISTRIBUTION, all -> all.exclude("*:*"));
        buildDirectoryLock = project.service("kit.maven.buildDirectory" + project.path(), Object.class, Object::new)
                .maxParallelUses(1);
    }

    /** Adds a goal whose results later goals and kit's tasks get. */
    public final TaskProvider<MavenGoal> goal(String name, Phase phase, String plugin, String goal) {
        return add(name, phase, Steps.Role.CHANGES, plugin, goal);
    }

    /**
     * Adds a goal that only checks or reports. It is part of {@code check}, and nothing else waits for it. It fails if it
     * changes the classes or the archive.
     */
    public final TaskProvider<MavenGoal> check(String name, Phase phase, String plugin, String goal) {
        return add(name, phase, Steps.Role.CHECKS, plugin, goal);
    }

    /**
     * Adds a goal of {@link Phase#PACKAGE} that only makes more artifacts, such as a jar of Javadoc. It is part of
     * {@code assemble}, and other projects do not wait for it. It fails if it changes the classes or the archive.
     */
    public final TaskProvider<MavenGoal> attachment(String name, String plugin, String goal) {
        return add(name, Phase.PACKAGE, Steps.Role.ATTACHES, plugin, goal);
    }

    /**
     * Adds a goal of {@link Phase#PACKAGE} that makes the project's archive, such as {@code bundle:bundle}. kit's own task
     * then packs nothing, and only names the file.
     */
    public final TaskProvider<MavenGoal> archive(String name, String plugin, String goal) {
        return add(name, Phase.PACKAGE, Steps.Role.PACKS, plugin, goal);
    }

    private TaskProvider<MavenGoal> add(String name, Phase phase, Steps.Role role, String plugin, String goal) {
        requireVersion(plugin);
        TaskProvider<MavenGoal> task = project().tasks().register(name, MavenGoal.class);
        Steps.Step step = new Steps.Step(task, phase, role, plugin, goal);
        DependencyScope tool = project()
                .dependencyScope(name.replaceAll("[^\\w.-]", "-") + "Plugin")
                .asMavenPlugin()
                .add(plugin)
                .addAll(Provider.lazy(() -> task.get().dependencies.get()));
        task.configure(own ->
                own.belongTo(new GoalProject(this, step, tool, own.needsTests)).usesService(buildDirectoryLock));
        steps.add(step);
        connections.connect(step);
        return task;
    }

    private static void requireVersion(String plugin) {
        if (Coordinates.parse(plugin).version().isEmpty()) {
            throw new BuildException(plugin + " has no version\nWrite group:name:version.");
        }
    }

    /** Loads a build extension, given as {@code group:name:version}, for every goal of the project. */
    public final MavenPlugins extension(String coordinates) {
        requireVersion(coordinates);
        extensions.add(project()
                .dependencyScope("mavenExtension" + (extensions.size() + 1))
                .asMavenPlugin()
                .add(coordinates));
        return this;
    }

    /**
     * Runs these tests as Maven's Failsafe does: against the finished archive, between the goals of
     * {@link Phase#PRE_INTEGRATION_TEST} and {@link Phase#POST_INTEGRATION_TEST}, as part of {@code check}.
     */
    public final <T extends Test> TaskProvider<T> integrationTests(TaskProvider<T> tests) {
        connections.connectIntegration(tests);
        return tests;
    }

    /**
     * Makes the project's {@code target} the build directory of the goals, for code that has that name built in. Before
     * each test task, too, it is filled as Maven would have filled it. kit deletes whatever else is there. By default the
     * goals work in {@code build/maven/target}.
     */
    public final MavenPlugins useTargetDirectory() {
        if (usesTarget) {
            return this;
        }
        usesTarget = true;
        model.buildDirectory.set(project().file("target"));
        project().tasks().withType(Test.class).configureEach(task -> {
            boolean integration = steps.integrationTests().stream()
                    .anyMatch(known -> known.name().equals(task.name()));
            List<Layer> layers = steps.through(
                    integration ? Phase.PRE_INTEGRATION_TEST : Phase.PROCESS_TEST_CLASSES, Steps.Part.TEST_CLASSES);
            task.inputs().files(Layer.filesOf(layers, project())).ignore("target", "target/**");
            task.usesService(buildDirectoryLock)
                    .doFirst(own -> Content.of(layers).syncTo(own.project().file("target")));
        });
        return this;
    }
}
