package kit.tasks;

import kit.api.Convention;
import kit.api.Project;
import kit.api.Task;
import kit.api.TaskContainer;
import kit.api.TaskProvider;

/**
 * The tasks that every kind of project shares. Conventions add their own tasks as dependencies of these.
 *
 * <pre>{@code
 * project.apply(Lifecycle.class).check.configure(t -> t.dependsOn(lint));
 * }</pre>
 */
public class Lifecycle extends Convention {
    /** Deletes the build directory. */
    public final TaskProvider<Delete> clean;

    /** Depends on every task that builds an artifact to ship. */
    public final TaskProvider<Task> assemble;

    /** Depends on all the project's checks. */
    public final TaskProvider<Task> check;

    /** Depends on {@link #assemble} and {@link #check}. */
    public final TaskProvider<Task> build;

    /** Called by {@link Project#apply}. */
    public Lifecycle(Project project) {
        super(project);
        TaskContainer tasks = project.tasks();
        clean = tasks.register(
                "clean",
                Delete.class,
                task -> task.delete(project.buildDir()).group("build").description("Deletes the build directory."));
        assemble = tasks.register(
                "assemble", task -> task.group("build").description("Makes all that the project ships."));
        check = tasks.register(
                "check", task -> task.group("verification").description("Runs all the project's checks."));
        build = tasks.register(
                "build",
                task -> task.dependsOn(assemble, check)
                        .group("build")
                        .description("Assembles and checks the project."));
    }
}
