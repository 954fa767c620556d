package kit.runner.resolve.maven;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.aether.graph.DependencyNode;

/**
 * A request's graph, before its files are downloaded.
 *
 * @param root a tree in which each further request for a library is a leaf that names its winner
 * @param reasons why each library has its version, by {@code group:name}
 * @param changing whether a range or a snapshot took part
 */
record Collected(
        DependencyNode root,
        Function<DependencyNode, Descriptors.Facts> facts,
        Supplier<Map<String, String>> reasons,
        boolean changing) {}
