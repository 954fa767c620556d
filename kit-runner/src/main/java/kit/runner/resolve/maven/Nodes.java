package kit.runner.resolve.maven;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.runner.resolve.data.DependencyTree;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.graph.manager.DependencyManagerUtils;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;

/** Reads a graph in which the requests that lost were kept. */
final class Nodes {
    /** The key of a node's data that holds the version as it was written, where Maven Resolver did not make the node. */
    static final String REQUESTED = "kit.requested";
    /** The key of a node's data that marks a platform of the build. The tree shows it only if it has something to tell. */
    static final String DECLARED_PLATFORM = "kit.platform";

    private Nodes() {}

    static boolean isWinner(DependencyNode node) {
        return !node.getData().containsKey(ConflictResolver.NODE_DATA_WINNER);
    }

    static DependencyNode winner(DependencyNode node) {
        return isWinner(node)
                ? node
                : (DependencyNode) requireNonNull(node.getData().get(ConflictResolver.NODE_DATA_WINNER));
    }

    /** The version or range as it was written; empty if none was. */
    static String requested(DependencyNode node) {
        if (node.getData().get(REQUESTED) instanceof String text) {
            return text;
        }
        String written = DependencyManagerUtils.getPremanagedVersion(node);
        String version = written == null ? node.getVersionConstraint().toString() : written;
        return version.equals(Artifacts.NO_VERSION) ? "" : version;
    }

    static boolean isNeeded(DependencyNode node, boolean forRunning) {
        String scope = winner(node).getDependency().getScope();
        return scope.equals(JavaScopes.COMPILE) || (forRunning && scope.equals(JavaScopes.RUNTIME));
    }

    /** All nodes below the root, parents first, as Maven orders a classpath. */
    static List<DependencyNode> below(DependencyNode root) {
        List<DependencyNode> found = new ArrayList<>();
        addBelow(root, found, Collections.newSetFromMap(new IdentityHashMap<>()));
        return found;
    }

    private static void addBelow(DependencyNode parent, List<DependencyNode> found, Set<DependencyNode> seen) {
        for (DependencyNode child : parent.getChildren()) {
            if (seen.add(child)) {
                found.add(child);
                if (isWinner(child)) {
                    addBelow(child, found, seen);
                }
            }
        }
    }

    /** The requests for each library. */
    static Map<String, List<DependencyNode>> byModule(DependencyNode root) {
        return below(root).stream()
                .filter(node -> !Artifacts.isProject(node.getArtifact()) && !Artifacts.isBuiltHere(node.getArtifact()))
                .collect(Collectors.groupingBy(node -> Artifacts.module(node.getArtifact())));
    }

    /** The nodes from below the root down to the first that meets the condition; empty if none does. */
    static List<DependencyNode> pathTo(DependencyNode root, Predicate<DependencyNode> wanted) {
        for (DependencyNode child : root.getChildren()) {
            List<DependencyNode> rest = wanted.test(child) || !isWinner(child) ? List.of() : pathTo(child, wanted);
            if (wanted.test(child) || !rest.isEmpty()) {
                return Stream.concat(Stream.of(child), rest.stream()).toList();
            }
        }
        return List.of();
    }

    static List<DependencyTree.Node> asTree(DependencyNode parent, boolean forRunning) {
        return parent.getChildren().stream()
                .filter(node -> isNeeded(node, forRunning) && !Artifacts.isBuiltHere(node.getArtifact()))
                .filter(node -> !node.getData().containsKey(DECLARED_PLATFORM)
                        || !node.getChildren().isEmpty()
                        || !requested(node).equals(node.getArtifact().getBaseVersion()))
                .map(node -> {
                    List<DependencyTree.Node> children = isWinner(node) ? asTree(node, forRunning) : List.of();
                    boolean repeated =
                            !isWinner(node) && !winner(node).getChildren().isEmpty();
                    if (Artifacts.isProject(node.getArtifact())) {
                        return new DependencyTree.Node(
                                "project " + Artifacts.projectPath(node.getArtifact()), "", "", "", repeated, children);
                    }
                    Coordinates at = Artifacts.coordinates(node.getArtifact());
                    return new DependencyTree.Node(
                            at.module(),
                            requested(node),
                            winner(node).getArtifact().getBaseVersion(),
                            at.toString().substring((at.module() + ":" + at.version()).length()),
                            repeated,
                            children);
                })
                .toList();
    }
}
