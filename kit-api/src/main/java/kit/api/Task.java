package kit.api;

import java.nio.file.Path;
import java.time.Duration;
import kit.api.internal.Relation;
import kit.api.internal.Scope;
import kit.api.internal.TaskHost;
import kit.api.internal.Wired;

/**
 * A piece of work with inputs and outputs. A bare task only groups its dependencies, or runs what {@link #doLast} gives
 * it. A subclass declares its inputs and outputs as annotated fields, and runs only when they or its code changed.
 *
 * <pre>{@code
 * static class Upper extends Task {
 *     @InputFile final PathProperty source = PathProperty.empty();
 *     @OutputFile final PathProperty result = PathProperty.empty();   // build/<task>/result
 *
 *     @TaskAction
 *     void convert() throws IOException {
 *         Files.writeString(result.get(), Files.readString(source.get()).toUpperCase());
 *     }
 * }
 * }</pre>
 *
 * <p>{@code dependsOn} and the other ordering methods take task names, paths such as {@code :lib:jar}, or anything that
 * carries tasks. A provider that carries none stands for the handles or names in its value. Once the plan is complete,
 * every method that changes a task throws {@link BuildException}.
 */
public class Task implements FileSource {
    private final TaskHost host;

    /** Called by kit when a registered task is needed. Use {@link TaskContainer#register}, never {@code new}. */
    public Task() {
        host = Scope.takeHost(getClass());
    }

    /** The name that the task was registered by. It works in field initializers. */
    public final String name() {
        return host.name();
    }

    /** The project's path and the name, such as {@code :lib:jar}. */
    public final String path() {
        return host.path();
    }

    /** The project that the task belongs to. */
    public final Project project() {
        return host.project();
    }

    /** The text that {@code kit tasks} shows; empty if there is none. */
    public final String description() {
        return host.definition().description();
    }

    /** Sets the text that {@code kit tasks} shows. */
    public final Task description(String text) {
        host.change().description(text);
        return this;
    }

    /** The heading under which {@code kit tasks} lists the task; empty if there is none. */
    public final String group() {
        return host.definition().group();
    }

    /** Sets the heading under which {@code kit tasks} lists the task. */
    public final Task group(String name) {
        host.change().group(name);
        return this;
    }

    /** Schedules these tasks too, and runs only after they succeeded. */
    public final Task dependsOn(String... tasks) {
        return relate(Relation.DEPENDS_ON, tasks);
    }

    /** Schedules these tasks too, and runs only after they succeeded. */
    public final Task dependsOn(TaskSource... tasks) {
        return relate(Relation.DEPENDS_ON, tasks);
    }

    /** Runs after these tasks if they are scheduled too. It does not schedule them. */
    public final Task mustRunAfter(String... tasks) {
        return relate(Relation.MUST_RUN_AFTER, tasks);
    }

    /** Runs after these tasks if they are scheduled too. It does not schedule them. */
    public final Task mustRunAfter(TaskSource... tasks) {
        return relate(Relation.MUST_RUN_AFTER, tasks);
    }

    /** As {@code mustRunAfter}, but ignored if it would create a cycle. */
    public final Task shouldRunAfter(String... tasks) {
        return relate(Relation.SHOULD_RUN_AFTER, tasks);
    }

    /** As {@code mustRunAfter}, but ignored if it would create a cycle. */
    public final Task shouldRunAfter(TaskSource... tasks) {
        return relate(Relation.SHOULD_RUN_AFTER, tasks);
    }

    /** Runs these tasks afterwards if this one was attempted, even if it failed. */
    public final Task finalizedBy(String... tasks) {
        return relate(Relation.FINALIZED_BY, tasks);
    }

    /** Runs these tasks afterwards if this one was attempted, even if it failed. */
    public final Task finalizedBy(TaskSource... tasks) {
        return relate(Relation.FINALIZED_BY, tasks);
    }

    /**
     * Runs these tasks first, but only if this one executes: not when it is up to date or comes from the cache. Their
     * inputs count as this task's.
     */
    public final Task preparedBy(String... tasks) {
        return relate(Relation.PREPARED_BY, tasks);
    }

    /**
     * Runs these tasks first, but only if this one executes: not when it is up to date or comes from the cache. Their
     * inputs count as this task's.
     */
    public final Task preparedBy(TaskSource... tasks) {
        return relate(Relation.PREPARED_BY, tasks);
    }

    /** Skips the task unless the condition holds just before it would run. The reason completes "only if ...". */
    public final Task onlyIf(String reason, Condition<? super Task> condition) {
        host.change().onlyIf(reason, condition);
        return this;
    }

    /** Sets whether the task runs; true by default. A disabled task is skipped, but its dependencies still run. */
    public final Task enabled(boolean enabled) {
        host.change().enabled(enabled);
        return this;
    }

    /**
     * Fails the task if its actions take longer. Its thread is interrupted and its processes are killed. By default
     * there is no limit.
     *
     * @throws BuildException if the limit is zero or negative
     */
    public final Task timeout(Duration limit) {
        host.change().timeout(limit);
        return this;
    }

    /** Adds an action before the others. Its code, and the plain values that it captures, are inputs. */
    public final Task doFirst(Action<? super Task> action) {
        return doFirst("", action);
    }

    /**
     * Adds an action before the others, under a name by which it can be replaced.
     *
     * @throws BuildException if the task already has an action of that name
     */
    public final Task doFirst(String name, Action<? super Task> action) {
        host.change().addAction(true, name, action);
        return this;
    }

    /** Adds an action after the others. Its code, and the plain values that it captures, are inputs. */
    public final Task doLast(Action<? super Task> action) {
        return doLast("", action);
    }

    /**
     * Adds an action after the others, under a name by which it can be replaced.
     *
     * @throws BuildException if the task already has an action of that name
     */
    public final Task doLast(String name, Action<? super Task> action) {
        host.change().addAction(false, name, action);
        return this;
    }

    /**
     * Replaces the action of that name. A {@link TaskAction} has the name of its method.
     *
     * @throws BuildException if the task has no action of that name
     */
    public final Task replaceAction(String name, Action<? super Task> action) {
        host.change().replaceAction(name, action);
        return this;
    }

    /** Counts the task against the service's {@link SharedService#maxParallelUses limit} while it runs. */
    public final Task usesService(SharedService<?> service) {
        host.change().usesService(service);
        return this;
    }

    /** Always runs the task, and neither reads nor removes its outputs. */
    public final Task doNotTrackState(String reason) {
        host.change().doNotTrackState(reason);
        return this;
    }

    /**
     * Declares paths that the task deletes. It then runs before or after the tasks that produce them, in the order of
     * the command line.
     */
    public final Task destroys(String... paths) {
        return destroys(project().files(paths));
    }

    /** Declares paths that the task deletes. The tasks that they carry are not scheduled. */
    public final Task destroys(FileSource... paths) {
        host.change().destroys(FileCollection.empty().from(paths));
        return this;
    }

    /** Declares inputs in addition to the annotated ones. */
    public final TaskInputs inputs() {
        return host.inputs();
    }

    /** Declares outputs in addition to the annotated ones. */
    public final TaskOutputs outputs() {
        return host.outputs();
    }

    /** The task's outcome and details in this run. */
    public final TaskState state() {
        return host.state();
    }

    /** The objects that conventions attached to the task. */
    public final Extensions extensions() {
        return host.extensions();
    }

    /** For messages about the task. */
    public final Logger logger() {
        return project().logger();
    }

    /** A directory for the task's scratch files. It exists, and is empty when first asked for in a run. */
    public final Path temporaryDir() {
        return host.temporaryDir();
    }

    @Override
    public final String toString() {
        return path();
    }

    private Task relate(Relation relation, String[] names) {
        for (String name : names) {
            host.change().relate(relation, host.lookUp(name));
        }
        return this;
    }

    private Task relate(Relation relation, TaskSource[] sources) {
        for (TaskSource source : sources) {
            host.change().relate(relation, Wired.of(source));
        }
        return this;
    }
}
