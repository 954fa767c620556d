package kit.api;

/**
 * A project's tasks. A task that a run does not need is never constructed. When it is, all the actions that configure
 * it run once, in the order they were declared. Those actions may not register tasks. A name has none of
 * {@code :/\<>"?*|}, does not start with a dash, and neither starts nor ends with a dot.
 *
 * <pre>{@code
 * var docs = tasks.register("docs", Copy.class, t -> t.from("docs").into("build/docs"));
 * tasks.withType(Zip.class).configureEach(t -> t.from("LICENSE"));
 * tasks.named("build").configure(t -> t.dependsOn(docs));
 * }</pre>
 */
public interface TaskContainer extends TaskCollection<Task> {
    /**
     * Registers a plain task.
     *
     * @throws BuildException if the name is taken or invalid, or if called from a task's configuration or action
     */
    TaskProvider<Task> register(String name);

    /**
     * Registers a plain task and an action that configures it.
     *
     * @throws BuildException if the name is taken or invalid, or if called from a task's configuration or action
     */
    TaskProvider<Task> register(String name, Action<? super Task> action);

    /**
     * Registers a task of a type that has a constructor without parameters.
     *
     * @throws BuildException if the name is taken or invalid, or if called from a task's configuration or action
     */
    <T extends Task> TaskProvider<T> register(String name, Class<T> type);

    /**
     * Registers a task of a type, and an action that configures it.
     *
     * @throws BuildException if the name is taken or invalid, or if called from a task's configuration or action
     */
    <T extends Task> TaskProvider<T> register(String name, Class<T> type, Action<? super T> action);

    /** The handle for a name. It may be registered later; if it never is, configuration ends with an error. */
    TaskProvider<Task> named(String name);

    /**
     * As {@link #named(String)}, for a task of this type or a subtype.
     *
     * @throws BuildException if the task is registered with another type
     */
    <T extends Task> TaskProvider<T> named(String name, Class<T> type);

    /**
     * Replaces a task that is not yet constructed, or registers one if the name is free. The action given to
     * {@code register} is dropped. Handles and their {@code configure} actions carry over.
     *
     * @throws BuildException if the task is already constructed, or the type is not the old one or a subtype
     */
    <T extends Task> TaskProvider<T> replace(String name, Class<T> type);

    /** Adds a rule, which is given each unknown task name and may register it. {@code kit tasks} shows the description. */
    void addRule(String description, Action<String> rule);
}
