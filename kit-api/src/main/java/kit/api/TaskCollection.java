package kit.api;

import java.util.List;

/** A live view of a project's tasks. No method here constructs a task. */
public interface TaskCollection<T extends Task> extends FileSource {
    /** The tasks that were registered with this type or a subtype. */
    <S extends T> TaskCollection<S> withType(Class<S> type);

    /** The tasks whose name meets the condition. */
    TaskCollection<T> matching(Condition<String> name);

    /** Configures every task, present and future, when it is constructed. */
    void configureEach(Action<? super T> action);

    /**
     * Configures every task that is scheduled, after all its other configuration. The action may still set properties
     * and add dependencies.
     */
    void whenConfigured(Action<? super T> action);

    /** The names so far, in the order of registration. */
    List<String> names();
}
