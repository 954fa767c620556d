package kit.runner.resolve.data;

import java.util.List;
import kit.api.Coordinates;
import kit.api.internal.Origin;

/** One declared dependency, with the {@code group:name} patterns that it excludes and the line that declared it. */
public sealed interface Requirement {
    List<String> exclusions();

    Origin origin();

    /** To a library. */
    record ToLibrary(Coordinates coordinates, List<String> exclusions, Origin origin) implements Requirement {}

    /** To the project with this path. */
    record ToProject(String path, List<String> exclusions, Origin origin) implements Requirement {}
}
