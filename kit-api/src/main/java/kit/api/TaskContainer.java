package kit.api;

/**
 * A project's tasks. A task that a run does not need is never constructed. When it is, all the actions that configure it
 * run once, in the order they were declared. Those actions may not register tasks.
 *
 * <pre>{@code
 * var docs = tasks.register("docs", Copy.class, t -> t.from("docs").into("build/docs"));
 * tasks.withType(Zip.class).configureEach(t -> t.from("LICENSE"));
 * tasks.named("build").configure(t -> t.dependsOn(docs));
 * }</pre>
 */
public interface TaskContainer extends TaskCollection<Task> {
    /** Declares a plain task. */
    TaskProvider<Task> register(String name);

    /** Declares a plain task and an action that configures it. */
    TaskProvider<Task> register(String name, Action<? super Task> action);

    /** Declares a task of a type that has a constructor without parameters. */
    <T extends Task> TaskProvider<T> register(String name, Class<T> type);

    /** Declares a task of a type, and an action that configures it. */
    <T extends Task> TaskProvider<T> register(String name, Class<T> type, Action<? super T> action);

    /** The handle for a name. It may be registered later; if it never is, configuration ends with an error. */
    TaskProvider<Task> named(String name);

    /** The handle for a name whose task must have this type. */
    <T extends Task> TaskProvider<T> named(String name, Class<T> type);

    /**
     * Puts a new task in the place of one that is not yet constructed. The action given to {@code register} is dropped.
     * Handles and their {@code configure} actions carry over, so the type must be the old one or a subtype.
     */
    <T extends Task> TaskProvider<T> replace(String name, Class<T> type);

    /** Adds a rule, which is given each unknown task name and may register it. {@code kit tasks} shows the description. */
    void addRule(String description, Action<String> rule);
}
