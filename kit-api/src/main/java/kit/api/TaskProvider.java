package kit.api;

/**
 * The handle of a task that may not be constructed yet. As a {@link FileSource} it stands for the task's outputs; use
 * {@link #flatMap} to reach one property.
 */
public interface TaskProvider<T extends Task> extends NamedProvider<T>, FileSource {
    @Override
    TaskProvider<T> configure(Action<? super T> action);

    /** Adds an action that runs only if the task is scheduled, after all its ordinary actions. It may wire and set. */
    TaskProvider<T> whenConfigured(Action<? super T> action);
}
