package kit.api;

import java.nio.file.Path;

/**
 * A lazy absolute path.
 *
 * <pre>{@code
 * project.buildDir().resolve(project.version().map(v -> "app-" + v + ".zip"))
 * }</pre>
 */
public interface PathProvider extends Provider<Path> {
    /** The path below this one. It carries this one's tasks. */
    PathProvider resolve(String relative);

    /** The path below this one. It carries the tasks of both. */
    PathProvider resolve(Provider<String> relative);
}
