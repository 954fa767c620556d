package kit.api;

/**
 * The handle of a task that may not be constructed yet. As a {@link FileSource} it stands for the task's outputs; use
 * {@link #flatMap} to reach one property.
 */
public interface TaskProvider<T extends Task> extends NamedProvider<T>, FileSource {
    @Override
    TaskProvider<T> configure(Action<? super T> action);

    /**
     * Configures the task only if it is scheduled, after all its other configuration. The action may still set
     * properties and add dependencies.
     */
    TaskProvider<T> whenConfigured(Action<? super T> action);
}
