package kit.runner.resolve.graph;

import com.google.common.graph.Traverser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import kit.api.Coordinates;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.modules.ModuleFile;
import kit.runner.resolve.modules.VersionSpec;

/**
 * Builds the graph of a request by Gradle's rules.
 *
 * <p>It goes breadth first, and has one node for each variant however many paths lead there. A node is expanded again only if what
 * it inherits from those paths changes. When a library's version changes, the old version's links are taken back at once, along
 * with whatever only they kept in the graph.
 */
public final class GraphBuilder {
    private static final String LAUNCHER = "org.junit.platform:junit-platform-launcher";
    private static final String LAUNCHER_FOLLOWS = "org.junit.platform:junit-platform-commons";
    /** Cycles can make versions or exclusions go back and forth. After this many changes they move only one way, so the walk ends. */
    private static final int PATIENCE = 50;

    private final ScopeRequest request;
    private final Catalog catalog;
    private final Map<String, String> fixed;
    private final Map<String, Selection> selections = new LinkedHashMap<>();
    private final Set<Node> constraining = new LinkedHashSet<>();
    private final Deque<Selection> queue = new ArrayDeque<>();
    private final Node root;

    private GraphBuilder(ScopeRequest request, Catalog catalog, Map<String, String> fixed) {
        this.request = request;
        this.catalog = catalog;
        this.fixed = fixed;
        root = new Node(new Selection(""), Declared.of(request, ScopeRequest.ROOT), false);
    }

    /** The {@code fixed} versions, by {@code group:name}, are used whatever is requested. */
    public static Graph build(ScopeRequest request, Catalog catalog, Map<String, String> fixed) {
        return new GraphBuilder(request, catalog, fixed).build();
    }

    private Graph build() {
        Excluded builtHere = Excluded.of(request.excluded());
        expand(root, new Node.Inherited(builtHere, builtHere, Set.of()));
        do {
            for (Selection next = queue.poll(); next != null; next = queue.poll()) {
                next.queued = false;
                visit(next);
            }
            dropUnreachable();
            Selection launcher = selections.get(LAUNCHER);
            if (launcher != null) {
                select(launcher);
            }
        } while (!queue.isEmpty());
        selections.values().removeIf(selection -> selection.dependents.isEmpty());
        return new Graph(
                request,
                root,
                selections,
                fixed.keySet(),
                selection -> choose(selection).unmatched());
    }

    private void enqueue(Selection selection) {
        if (!selection.queued && !selection.version.isEmpty()) {
            selection.queued = true;
            queue.add(selection);
        }
    }

    private void visit(Selection selection) {
        for (Link link : selection.dependents) {
            if (link.target == null && !selection.version.isEmpty()) {
                link.target = nodeFor(link);
                if (link.edge().need().endorses()
                        && !link.target.part.strictModules().isEmpty()) {
                    link.from.links.values().forEach(sibling -> enqueue(sibling.to));
                }
            }
        }
        for (Node node : List.copyOf(selection.nodes.values())) {
            Node.Inherited inherited = selection.inheritedBy(node);
            if (inherited == null) {
                drop(node);
            } else if (!inherited.equals(node.inherited)) {
                Node.Inherited before = node.inherited;
                Node.Inherited next =
                        before != null && ++node.expansions > PATIENCE ? before.and(inherited) : inherited;
                if (!next.equals(before)) {
                    expand(node, next);
                }
            }
        }
    }

    private Node nodeFor(Link link) {
        if (link.edge().declared() instanceof Requirement.ToProject project) {
            return link.to.nodes.computeIfAbsent(
                    "", unused -> new Node(link.to, Declared.of(request, project.path()), false));
        }
        Part part = catalog.part(link.edge(), link.to.version);
        boolean enforced = link.edge().need().selector().isEnforced();
        return link.to.nodes.computeIfAbsent(
                enforced ? part.name() + " enforced" : part.name(), unused -> new Node(link.to, part, enforced));
    }

    private void expand(Node node, Node.Inherited inherited) {
        node.inherited = inherited;
        List<Selection> touched = new ArrayList<>();
        node.part.dependencies().forEach(edge -> touched.add(update(node, edge, false)));
        if (!node.part.constraints().isEmpty()) {
            constraining.add(node);
            for (Selection selection : selections.values()) {
                if (constrain(node, selection)) {
                    touched.add(selection);
                }
            }
        }
        // Platforms come first, since their versions spare the others' downloads. What they constrain comes last, as in
        // Gradle.
        Set<Selection> platforms = new HashSet<>();
        node.links.values().stream()
                .filter(link -> link.edge().need().selector().isPlatform())
                .forEach(link -> platforms.add(link.to));
        touched.sort(Comparator.comparingInt(
                selection -> platforms.contains(selection) ? 0 : selection.constraints.isEmpty() ? 1 : 2));
        for (Selection selection : touched) {
            select(selection);
            enqueue(selection);
        }
    }

    private boolean constrain(Node node, Selection selection) {
        List<Edge> edges = node.part.constraints().get(selection.module);
        if (edges == null || request.refinements().substitutes().containsKey(selection.module)) {
            return false;
        }
        edges.forEach(edge -> update(node, edge, true));
        return true;
    }

    /** Adds, replaces or removes the node's link for an edge of its part. */
    private Selection update(Node node, Edge edge, boolean isConstraint) {
        Edge used = substituted(edge);
        Selection to = selectionOf(used.module());
        boolean wanted = edge.isToProject()
                || !(node.excludes(edge.module()) || (!used.equals(edge) && node.excludes(used.module())));
        boolean overridden = !node.enforced
                && node.inherited != null
                && node.inherited.strict().contains(used.module());
        Link old = node.links.get(edge);
        if (old != null && (!wanted || old.overridden != overridden)) {
            node.links.remove(edge);
            to.remove(old);
        }
        if (wanted && !node.links.containsKey(edge)) {
            Link link = new Link(node, used, to, isConstraint, overridden);
            node.links.put(edge, link);
            to.add(link);
        }
        return to;
    }

    private Selection selectionOf(String module) {
        Selection selection = selections.get(module);
        if (selection == null) {
            selection = new Selection(module);
            selections.put(module, selection);
            for (Node node : constraining) {
                constrain(node, selection);
            }
        }
        return selection;
    }

    private Edge substituted(Edge edge) {
        Coordinates other = request.refinements().substitutes().get(edge.module());
        return other == null || request.refinements().builtHere().contains(edge.module())
                ? edge
                : new Edge(ModuleFile.Need.of(other, edge.need().exclusions()), edge.declared());
    }

    private VersionChoice.Outcome choose(Selection selection) {
        String module = selection.module;
        if (selection.dependents.isEmpty() || request.refinements().builtHere().contains(module)) {
            return new VersionChoice.Outcome("", "");
        }
        Set<VersionSpec> requests =
                fixed.containsKey(module) ? Set.of(VersionSpec.of(fixed.get(module))) : selection.requests();
        if (module.equals(LAUNCHER)
                && requests.stream().allMatch(VersionSpec.of("")::equals)
                && selections.containsKey(LAUNCHER_FOLLOWS)) {
            return new VersionChoice.Outcome(selections.get(LAUNCHER_FOLLOWS).version, "");
        }
        return VersionChoice.among(requests, () -> catalog.versions(module), catalog.locked(module));
    }

    private void select(Selection selection) {

        String next = choose(selection).version();
        if (next.equals(selection.version)
                || (!selection.dependents.isEmpty()
                        && isLower(next, selection.version)
                        && ++selection.lowerings > PATIENCE)) {
            return;
        }
        selection.version = next;
        selection.dependents.forEach(link -> link.target = null);
        List.copyOf(selection.nodes.values()).forEach(this::drop);
        if (!selection.version.isEmpty() && !selection.module.startsWith(Declared.PROJECT)) {
            catalog.expect(selection.module, selection.version);
        }
        enqueue(selection);
    }

    private static boolean isLower(String version, String than) {
        return !than.isEmpty()
                && (version.isEmpty()
                        || GradleVersion.winner(List.of(GradleVersion.of(than), GradleVersion.of(version)))
                                .orElseThrow()
                                .text()
                                .equals(than));
    }

    private void drop(Node node) {
        node.selection.nodes.values().remove(node);
        constraining.remove(node);
        List<Link> links = List.copyOf(node.links.values());
        node.links.clear();
        links.forEach(link -> link.to.remove(link));
        for (Link link : node.selection.dependents) {
            if (link.edge().need().endorses() && !node.part.strictModules().isEmpty()) {
                link.from.links.values().forEach(sibling -> enqueue(sibling.to));
            }
        }
        for (Link link : links) {
            select(link.to);
            enqueue(link.to);
        }
    }

    /** Nodes in a cycle keep each other's links after the last path to them is gone. */
    private void dropUnreachable() {
        Set<Node> reached = new HashSet<>();
        Traverser.<Node>forGraph(node -> node.links.values().stream()
                        .map(Link::target)
                        .filter(Objects::nonNull)
                        .toList())
                .breadthFirst(root)
                .forEach(reached::add);
        selections.values().stream()
                .flatMap(selection -> selection.nodes.values().stream())
                .filter(node -> !reached.contains(node))
                .toList()
                .forEach(this::drop);
    }
}
