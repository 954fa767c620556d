package kit.runner.resolve.graph;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import kit.runner.resolve.modules.VersionSpec;
import org.jspecify.annotations.Nullable;

/** One library or project of a graph: what asks for it, the version that is selected so far, and that version's nodes. */
final class Selection {
    final String module;
    final Set<Link> dependents = new LinkedHashSet<>();
    final Set<Link> constraints = new LinkedHashSet<>();
    final Map<String, Node> nodes = new LinkedHashMap<>(2);

    /** Empty while nothing needs the library, or nothing gives it a version. */
    String version = "";

    boolean queued;

    int lowerings;

    private final Multiset<VersionSpec> requests = HashMultiset.create();
    private final Multiset<VersionSpec> enforced = HashMultiset.create(0);

    Selection(String module) {
        this.module = module;
    }

    void add(Link link) {
        (link.isConstraint ? constraints : dependents).add(link);
        if (!link.overridden) {
            (link.isEnforced() ? enforced : requests).add(link.request());
        }
    }

    void remove(Link link) {
        (link.isConstraint ? constraints : dependents).remove(link);
        if (!link.overridden) {
            (link.isEnforced() ? enforced : requests).remove(link.request());
        }
    }

    /** The distinct requests that count. An enforced range leaves room for the versions that are requested inside it. */
    Set<VersionSpec> requests() {
        if (enforced.isEmpty()) {
            return requests.elementSet();
        }
        Set<VersionSpec> all = new HashSet<>(enforced);
        requests.elementSet().stream()
                .map(VersionSpec::demanded)
                .filter(requested -> !VersionSelector.of(requested).isDynamic()
                        && enforced.elementSet().stream()
                                .allMatch(one ->
                                        VersionSelector.of(one.demanded()).settlesFor(requested)))
                .forEach(requested -> all.add(VersionSpec.of(requested)));
        return all;
    }

    /** The links whose requests count. */
    List<Link> claims() {
        return Stream.concat(constraints.stream(), dependents.stream())
                .filter(link -> !link.overridden && (enforced.isEmpty() || link.isEnforced()))
                .toList();
    }

    /** What the node gets from the links to it; null if none is left. A constraint's exclusions hold on every path. */
    Node.@Nullable Inherited inheritedBy(Node node) {
        Node.Inherited all = null;
        for (Link link : dependents) {
            if (node.equals(link.target)) {
                all = all == null ? link.from.passedOn(link) : all.and(link.from.passedOn(link));
            }
        }
        for (Link link : constraints) {
            if (all != null
                    && (!all.strict().isEmpty() || !link.edge().excluded().equals(Excluded.NOTHING))) {
                all = new Node.Inherited(
                        all.excluded().or(link.edge().excluded()),
                        all.excludedAbove(),
                        all.and(link.from.passedOn(link)).strict());
            }
        }
        return all;
    }
}
