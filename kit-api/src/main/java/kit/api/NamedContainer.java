package kit.api;

import java.util.List;

/**
 * Lazily constructed objects of a type of your own, such as the servers that a convention deploys to.
 *
 * <pre>{@code
 * NamedContainer<Server> servers = project.container(Server.class, Server::new);
 * servers.whenRegistered(s -> tasks.register("deploy-" + s.name(), Deploy.class, t -> t.url.set(s.flatMap(x -> x.url))));
 * servers.register("staging", s -> s.url.set("staging.example"));
 * }</pre>
 */
public interface NamedContainer<T> {
    /**
     * Registers an object without constructing it.
     *
     * @throws BuildException if the name is taken or invalid, or if called from a task's configuration or action
     */
    NamedProvider<T> register(String name);

    /**
     * Registers an object and an action that configures it.
     *
     * @throws BuildException if the name is taken or invalid, or if called from a task's configuration or action
     */
    NamedProvider<T> register(String name, Action<? super T> action);

    /** The handle for a name. It may be registered later; if it never is, configuration ends with an error. */
    NamedProvider<T> named(String name);

    /** Configures every object, present and future, when it is constructed. */
    void configureEach(Action<? super T> action);

    /** Runs the action at once for every registration, present and future. It may register tasks. */
    void whenRegistered(Action<? super NamedProvider<T>> action);

    /** The names so far, in the order of registration. */
    List<String> names();

    /** All objects; reading the provider constructs them. */
    Provider<List<T>> all();
}
