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
    /** Limits how many of the tasks that declare {@link Task#usesService} run at one time. */
    SharedService<T> maxParallelUses(int limit);

    /**
     * Keeps the object, unclosed, for the resident process's next build, which gets it if it asks by the same name and
     * class. Build classes are loaded anew for each build, so this suits objects of the JDK's classes, such as a map
     * of parsed files. A build must give the same results without it.
     */
    SharedService<T> keepWarm();
}
