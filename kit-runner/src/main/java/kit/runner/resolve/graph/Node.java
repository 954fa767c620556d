package kit.runner.resolve.graph;

import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A variant of a library's selected version, or a project, in one graph. */
public final class Node {
    /**
     * What a node gets from all the paths that lead to it.
     *
     * @param excluded what every path leaves out
     * @param excludedAbove the same, without the exclusions on each path's last edge
     * @param strict the modules for which every path has a strict version
     */
    record Inherited(Excluded excluded, Excluded excludedAbove, Set<String> strict) {
        Inherited and(Inherited other) {
            return new Inherited(
                    excluded.and(other.excluded),
                    excludedAbove.and(other.excludedAbove),
                    other.strict.containsAll(strict) ? strict : Set.copyOf(Sets.intersection(strict, other.strict)));
        }
    }

    final Selection selection;
    final Part part;
    final boolean enforced;
    private final List<Edge> endorsing;

    /** Its dependencies and its constraints on libraries of the graph, by the edges of its part. */
    final Map<Edge, Link> links = new LinkedHashMap<>();

    /** Null until the node is expanded. */
    @Nullable
    Inherited inherited;

    int expansions;

    Node(Selection selection, Part part, boolean enforced) {
        this.selection = selection;
        this.part = part;
        this.enforced = enforced;
        endorsing = part.dependencies().stream()
                .filter(edge -> edge.need().endorses())
                .toList();
    }

    public Part part() {
        return part;
    }

    /** Its dependencies that are not excluded, in the order of declaration. */
    public List<Link> dependencies() {
        return part.dependencies().stream()
                .map(links::get)
                .filter(Objects::nonNull)
                .toList();
    }

    Excluded excluded() {
        return inherited == null ? part.excluded() : inherited.excluded().or(part.excluded());
    }

    /** The exclusions on an edge are for a library's dependencies, and the module that it redirects to is not one of those. */
    boolean excludes(String module) {
        return (inherited != null && part.redirects())
                ? inherited.excludedAbove().has(module)
                : excluded().has(module);
    }

    /** What the link hands down to its target. */
    Inherited passedOn(Link link) {
        Excluded excluded = excluded();
        Set<String> strict = new HashSet<>(inherited == null ? Set.of() : inherited.strict());
        strict.addAll(ownStrict());
        for (Edge edge : endorsing) {
            Link platform = links.get(edge);
            if (platform != null && platform.target != null) {
                // A platform does not override itself, nor another platform that is strict about the same module.
                platform.target.ownStrict().stream()
                        .filter(module -> !link.edge().need().endorses()
                                || link.target == null
                                || !link.target.part.strictModules().contains(module))
                        .forEach(strict::add);
            }
        }
        return new Inherited(excluded.or(link.edge().excluded()), excluded, strict);
    }

    private List<String> ownStrict() {
        return part.strictModules().isEmpty()
                ? List.of()
                : part.strictModules().stream()
                        .filter(module -> !excludes(module))
                        .toList();
    }

    /** As messages name it. */
    String title() {
        return part instanceof Declared ? "the build" : selection.module + ":" + selection.version;
    }
}
