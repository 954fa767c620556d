package kit.runner.resolve.graph;

import java.util.List;
import java.util.Map;

/** One variant of a library, or what one project declares. */
public interface Part {
    /** It tells the variants of one version apart. */
    String name();

    List<Edge> dependencies();

    /** By {@code group:name}. */
    Map<String, List<Edge>> constraints();

    /** What it leaves out of all its dependencies. */
    default Excluded excluded() {
        return Excluded.NOTHING;
    }

    /** Whether its only dependency is the module that holds its content. */
    default boolean redirects() {
        return false;
    }

    /** The modules for which it has a strict version. */
    default List<String> strictModules() {
        return List.of();
    }
}
