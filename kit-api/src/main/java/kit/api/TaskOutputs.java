package kit.api;

import java.nio.file.Path;
import java.util.Collection;
import kit.stability.Incubating;

/**
 * Declares outputs without a task class, and how kit treats a task's outputs.
 *
 * <pre>{@code
 * t.outputs().file("build/bundle.js").cacheable();
 * }</pre>
 */
public interface TaskOutputs {
    /** A file that the task writes. */
    TaskOutputs file(String path);

    /** A file that the task writes. */
    TaskOutputs file(Path path);

    /** A file that the task writes. */
    TaskOutputs file(Provider<Path> path);

    /** A directory that the task writes into. */
    TaskOutputs dir(String path);

    /** A directory that the task writes into. */
    TaskOutputs dir(Path path);

    /** A directory that the task writes into. */
    TaskOutputs dir(Provider<Path> path);

    /** Files that the task writes. */
    TaskOutputs files(String... paths);

    /** All the output files and directories that the task declares. The collection carries the task. */
    FileCollection all();

    /** Adds a condition without which the task is neither up to date nor taken from the cache. */
    TaskOutputs upToDateWhen(Condition<? super Task> condition);

    /** As {@link #upToDateWhen(Condition)}, with a reason to show, which completes "it is up to date only when ...". */
    TaskOutputs upToDateWhen(String reason, Condition<? super Task> condition);

    /**
     * Declares that the same inputs always give the same outputs, so that they may be taken from the build cache. By
     * default a task is cached only if its class is {@link Cacheable}.
     */
    TaskOutputs cacheable();

    /**
     * Makes the task cacheable, but only while this condition and all earlier ones hold. It also limits a {@link Cacheable}
     * class. The reason completes "it is cached only if ...", and {@code -v} shows it.
     *
     * @since 0.2.0
     */
    TaskOutputs cacheIf(String reason, Condition<? super Task> condition);

    /**
     * Leaves the output directories for the action to make, as tools such as jlink demand. kit then makes only their parents,
     * and removes a directory that is empty once the task's earlier files are gone. By default kit makes them.
     *
     * @since 0.2.0
     */
    TaskOutputs doNotCreateDirectories();

    /**
     * Leaves the files of earlier runs in place, for a tool that updates them itself or an output whose name changes.
     * Without it, kit removes a task's files before the task runs again. In a build directory an output <em>file</em>
     * is still removed if it was changed since the last run, or if that run failed. While earlier files are there, the
     * task does not use the build cache.
     */
    TaskOutputs keepPrevious();

    /**
     * Leaves an output in place only if it is exactly as the task's last successful run left it, so that the action can
     * save work by reading it. The action must write the same result as it would without. By default outputs are
     * removed before the task runs.
     *
     * @since 0.2.0
     */
    TaskOutputs reusePrevious();

    /**
     * Lists, just before the task runs, every file and directory that it will write in its output directories. kit then
     * looks at nothing else there, which suits a destination that is large or holds other people's files.
     */
    TaskOutputs writesOnly(Provider<? extends Collection<Path>> paths);

    /**
     * Called by an action whose outputs are not those of a full run. They are not cached, and the task runs again next
     * time unless {@link #acceptPartial} says otherwise.
     *
     * @throws BuildException if it is called outside the task's actions
     * @since 0.2.0
     */
    TaskOutputs markPartial();

    /**
     * Says whether outputs that were {@linkplain #markPartial marked as partial} can make the task up to date in this
     * run. By default they cannot.
     *
     * @since 0.2.0
     */
    TaskOutputs acceptPartial(Provider<Boolean> accepted);

    /**
     * Says that the files differ from one run to the next, as a report with times in it does. {@code --verify} then
     * compares only the task's output values. By default it compares the files too.
     *
     * @since 0.3.0
     */
    @Incubating
    TaskOutputs differBetweenRuns();
}
