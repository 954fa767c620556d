package kit.runner.resolve.maven;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.graph.Graph;
import kit.runner.resolve.graph.GraphBuilder;
import kit.runner.resolve.graph.Link;
import kit.runner.resolve.graph.Node;
import kit.runner.resolve.modules.ModuleFile;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.DefaultDependencyNode;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;

/**
 * Collects a request's graph by Gradle's rules, and lays it out as a tree in which each library has its nearest place. A request
 * for compiling gets the versions that its dependencies have at run time.
 */
final class HighestVersions {
    private record Place(Node node, String classifier, String extension) {}

    private record Pending(Node node, DependencyNode inTree) {}

    private final ScopeRequest request;
    private final Remote remote;
    private final Map<String, String> preferred;
    private final ResolutionFailures failures;
    private final IdentityHashMap<DependencyNode, Link> links = new IdentityHashMap<>();

    HighestVersions(ScopeRequest request, Remote remote, Map<String, String> preferred) {
        this.request = request;
        this.remote = remote;
        this.preferred = preferred;
        failures = new ResolutionFailures(request, remote);
    }

    Collected collect() {
        Map<String, String> fixed = new HashMap<>();
        request.forced()
                .forEach(force -> fixed.put(
                        force.coordinates().module(), force.coordinates().version()));
        Graph running = build(request.whenRunning(), fixed);
        fixed.putAll(running.versions());
        Graph graph = request.forRunning() ? running : build(request, fixed);
        boolean incomplete =
                running.parts().anyMatch(part -> remote.seen().troubleWithPom(((Described) part).library()) != null);
        return new Collected(
                treeOf(graph),
                this::factsOf,
                () -> {
                    Map<String, String> reasons = graph.reasons();
                    reasons.putAll(running.reasons());
                    return reasons;
                },
                incomplete || running.isChanging() || graph.isChanging());
    }

    private Graph build(ScopeRequest asked, Map<String, String> fixed) {
        Graph graph;
        try {
            graph = GraphBuilder.build(asked, new RemoteCatalog(asked, remote, preferred), Map.copyOf(fixed));
        } finally {
            remote.files().endPrefetching();
        }
        boolean troubled = graph.parts()
                .map(Described.class::cast)
                .anyMatch(part -> part.failure() != null || remote.seen().troubleWithPom(part.library()) != null);
        if (troubled) {
            requireMetadata(treeOf(graph));
        }
        graph.fault().ifPresent(fault -> refuse(treeOf(graph), fault));
        return graph;
    }

    /** A library may lack its POM, which is a warning. A declared platform may not. */
    private void requireMetadata(DependencyNode root) {
        for (DependencyNode node : Nodes.below(root)) {
            Link link = requireNonNull(links.get(node));
            Node target = link.target();
            if (target != null && target.part() instanceof Described part) {
                Exception failure = part.failure();
                Exception trouble = failure == null ? remote.seen().troubleWithPom(part.library()) : failure;
                if (trouble != null
                        && link.edge().declared() instanceof Requirement.ToLibrary declared
                        && link.edge().need().selector().isPlatform()) {
                    throw failures.ofPlatform(declared, List.of(trouble));
                }
                if (failure != null) {
                    throw failures.ofMetadata(root, node, failure);
                }
            }
        }
    }

    private void refuse(DependencyNode root, Graph.Fault fault) {
        List<DependencyNode> nodes = requireNonNull(Nodes.byModule(root).get(fault.module()));
        if (fault instanceof Graph.Refused refused) {
            throw failures.ofObjection(root, nodes, refused.version(), refused.objection());
        }
        if (fault instanceof Graph.Unmatched unmatched) {
            DependencyNode asking = nodes.stream()
                    .filter(node -> Nodes.requested(node).equals(unmatched.range()))
                    .findFirst()
                    .orElse(nodes.get(0));
            throw failures.ofRange(root, asking, unmatched.range());
        }
        throw failures.ofMissingVersion(root, nodes.get(0));
    }

    private DependencyNode treeOf(Graph graph) {
        DependencyNode root = new DefaultDependencyNode(Artifacts.ofProject("root", "0"));
        Map<Place, DependencyNode> places = new HashMap<>();
        Set<Node> expanded = new HashSet<>();
        Queue<Pending> queue = new ArrayDeque<>(List.of(new Pending(graph.root(), root)));
        for (Pending parent = queue.poll(); parent != null; parent = queue.poll()) {
            List<DependencyNode> children = new ArrayList<>();
            for (Link link : parent.node().dependencies()) {
                DependencyNode child = leafFor(link);
                children.add(child);
                Node target = link.target();
                if (target != null) {
                    ModuleFile.Need need = link.edge().need();
                    DependencyNode first =
                            places.putIfAbsent(new Place(target, need.classifier(), need.extension()), child);
                    if (first != null) {
                        child.setData(ConflictResolver.NODE_DATA_WINNER, first);
                    } else if (expanded.add(target)) {
                        queue.add(new Pending(target, child));
                    }
                }
            }
            parent.inTree().setChildren(children);
        }
        return root;
    }

    private DependencyNode leafFor(Link link) {
        ModuleFile.Need need = link.edge().need();
        Node target = link.target();
        Artifact artifact;
        if (link.edge().declared() instanceof Requirement.ToProject project) {
            artifact = Artifacts.ofProject(project.path(), "0");
        } else {
            String version = target != null && target.part() instanceof Described part
                    ? part.library().getVersion()
                    : Artifacts.NO_VERSION;
            artifact = new DefaultArtifact(need.group(), need.name(), need.classifier(), need.extension(), version);
        }
        boolean builtHere =
                request.refinements().builtHere().contains(link.edge().module());
        DependencyNode leaf = new DefaultDependencyNode(
                new Dependency(builtHere ? Artifacts.builtHere(artifact) : artifact, JavaScopes.COMPILE));
        leaf.setData(
                Nodes.REQUESTED,
                need.version().demanded().isEmpty()
                        ? need.version().prefers()
                        : need.version().demanded());
        if (link.edge().declared() != null && need.selector().isPlatform()) {
            leaf.setData(Nodes.DECLARED_PLATFORM, true);
        }
        links.put(leaf, link);
        return leaf;
    }

    private Descriptors.Facts factsOf(DependencyNode node) {
        Link link = requireNonNull(links.get(node));
        Node target = link.target();
        if (target == null || !(target.part() instanceof Described part)) {
            return Descriptors.Facts.NO_FILES;
        }
        Descriptors.Facts facts = part.facts().get();
        if (link.edge().need().namesFile()) {
            return facts.withFiles(List.of(node.getArtifact()));
        }
        boolean bringsNothing = facts.files().filter(List::isEmpty).isPresent()
                && part.dependencies().isEmpty()
                && facts.warnings().isEmpty();
        return bringsNothing
                        && link.edge().declared() != null
                        && !link.edge().need().selector().isPlatform()
                ? facts.warning(
                        Artifacts.coordinates(part.library())
                                + " has no jar and no dependencies. If it is a BOM, name it with platform(...).",
                        facts.unsettled())
                : facts;
    }
}
