package kit.testkit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.BuildException;
import kit.api.Project;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.graph.TaskSelector;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;

/**
 * A project for unit tests of what a convention configures. It is made in milliseconds, compiles no Build.java and runs
 * no task; {@link SampleProject} does those.
 *
 * <pre>{@code
 * try (InMemoryProject build = InMemoryProject.in(tempDir)) {
 *     Greeting greeting = build.project().apply(Greeting.class);
 *     greeting.audience.set("team");
 *     assertEquals("team", greeting.say.get().who.get());
 *     assertEquals(List.of(":say"), build.plan("say"));
 * }
 * }</pre>
 */
public final class InMemoryProject implements AutoCloseable {
    private final BareEnvironment environment;
    private final BuildModel build;
    private boolean planned;

    private InMemoryProject(Path dir, Map<String, String> properties) {
        environment = new BareEnvironment(dir, properties);
        build = new BuildModel(dir, environment);
    }

    /** A root project in this directory, which need not have any file. */
    public static InMemoryProject in(Path dir) {
        return in(dir, Map.of());
    }

    /** A root project with these project properties, as if given with {@code -P}. */
    public static InMemoryProject in(Path dir, Map<String, String> properties) {
        return new InMemoryProject(dir.toAbsolutePath().normalize(), Map.copyOf(properties));
    }

    /** The root project. Asking a task's provider for its value configures that task. */
    public Project project() {
        return build.root();
    }

    /**
     * Ends configuration as {@code kit run} would, hooks and checks included, and returns the paths of the tasks that
     * it would run, in order. With no arguments it plans the default tasks. Tasks are locked afterwards.
     *
     * @throws IllegalStateException if this project has been planned before
     */
    public List<String> plan(String... tasks) {
        if (planned) {
            throw new IllegalStateException(
                    "This project has been planned, which locks its tasks. Make another for another plan.");
        }
        planned = true;
        build.configure();
        TaskSelector selector = new TaskSelector(build.root());
        Plan<TaskSlot<?>> plan = BuildPlanner.plan(
                build, tasks.length == 0 ? selector.defaults() : selector.requests(List.of(tasks)), Set.of());
        build.lock(BuildPlanner.view(plan));
        return plan.tasks().stream().map(TaskSlot::path).toList();
    }

    /**
     * Closes the shared services and the connections to repositories. A test that used neither need not call it.
     *
     * @throws BuildException if a shared service fails to close
     */
    @Override
    public void close() {
        List<Throwable> failures = build.close();
        environment.close();
        if (!failures.isEmpty()) {
            throw new BuildException("a shared service failed to close: " + failures.get(0), failures.get(0));
        }
    }
}
