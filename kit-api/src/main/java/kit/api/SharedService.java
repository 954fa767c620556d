package kit.api;

/**
 * An object that the tasks of a build share. It is made when first read, and closed when the build ends if it is
 * {@link AutoCloseable}.
 *
 * <pre>{@code
 * var database = project.service("database", Database.class, Database::start).maxParallelUses(1);
 * tasks.register("migrate", t -> t.usesService(database).doLast(x -> database.get().migrate()));
 * }</pre>
 */
public interface SharedService<T> extends Provider<T> {
    /**
     * Limits how many of the tasks that declare {@link Task#usesService} run at one time. By default there is no limit.
     *
     * @throws BuildException if the limit is less than 1
     */
    SharedService<T> maxParallelUses(int limit);

    /**
     * Keeps the object open for the resident process's next build, which reuses it if it asks for the same name and
     * class. This has no effect for a class of the build, since those are reloaded for each build; use a JDK type, such
     * as a map of parsed files. A build must give the same results without it. If a file or variable that the object
     * was observed to read has changed, the object is closed and made again.
     */
    SharedService<T> keepWarm();

    /**
     * For an object that is {@linkplain #keepWarm kept warm}: runs the action after each build if the resident process
     * stays, so that it can prepare for the next. It runs on another thread, perhaps while the next build begins. By
     * default nothing runs. If the action throws, the process ends.
     *
     * @since 0.2.0
     */
    SharedService<T> betweenBuilds(Action<? super T> action);

    /**
     * For an object that is {@linkplain #keepWarm kept warm}: runs the action when the resident process has been idle for
     * ten seconds, and before it ends, so that it can release processes and memory. A later build may use the object
     * again. By default nothing runs. If the action throws, the process ends.
     *
     * @since 0.2.0
     */
    SharedService<T> whenIdle(Action<? super T> action);
}
