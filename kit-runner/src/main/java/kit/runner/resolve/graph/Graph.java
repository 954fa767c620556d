package kit.runner.resolve.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;

/** A finished graph: its nodes, the version of each library with the reason for it, and what is wrong with the versions. */
public final class Graph {
    /** Why a library cannot be used. */
    public sealed interface Fault {
        String module();
    }

    /** No request gives a version. */
    public record NoVersion(String module) implements Fault {}

    /** No version lies in a requested range. */
    public record Unmatched(String module, String range) implements Fault {}

    /** The {@code objection} is a sentence such as "fx:a:1 takes strictly 2". */
    public record Refused(String module, String version, String objection) implements Fault {}

    private final ScopeRequest request;
    private final Node root;
    private final List<Selection> libraries;
    private final Set<String> fixed;
    private final Function<Selection, String> unmatched;

    Graph(
            ScopeRequest request,
            Node root,
            Map<String, Selection> selections,
            Set<String> fixed,
            Function<Selection, String> unmatched) {
        this.request = request;
        this.root = root;
        this.fixed = fixed;
        this.unmatched = unmatched;
        libraries = selections.values().stream()
                .filter(selection -> !selection.module.startsWith(Declared.PROJECT)
                        && !request.refinements().builtHere().contains(selection.module))
                .toList();
    }

    public Node root() {
        return root;
    }

    /** By {@code group:name}. */
    public Map<String, String> versions() {
        Map<String, String> versions = new HashMap<>();
        libraries.forEach(library -> versions.put(library.module, library.version));
        return versions;
    }

    /** The variants of libraries. */
    public Stream<Part> parts() {
        return libraries.stream()
                .flatMap(library -> library.nodes.values().stream())
                .map(Node::part);
    }

    /** Whether a later look into the repositories could give other versions or files. */
    public boolean isChanging() {
        return request.forced().stream()
                        .anyMatch(
                                force -> VersionSelector.of(force.coordinates().version())
                                        .isDynamic())
                || libraries.stream()
                        .anyMatch(library -> library.version.endsWith("SNAPSHOT")
                                || library.requests().stream()
                                        .flatMap(one -> Stream.of(one.demanded(), one.prefers()))
                                        .anyMatch(
                                                text -> VersionSelector.of(text).isDynamic()));
    }

    /** The first fault. A library without a version comes last, since it may only lack a platform that has a fault. */
    public Optional<Fault> fault() {
        return libraries.stream()
                .flatMap(library -> faultOf(library).stream())
                .findFirst()
                .or(() -> libraries.stream()
                        .filter(library -> library.version.isEmpty())
                        .findFirst()
                        .map(library -> new NoVersion(library.module)));
    }

    private Optional<Fault> faultOf(Selection library) {
        String range = unmatched.apply(library);
        if (!range.isEmpty()) {
            return Optional.of(new Unmatched(library.module, range));
        }
        if (library.version.isEmpty()
                || fixed.contains(library.module)
                || library.requests().stream().noneMatch(one -> VersionChoice.refuses(one, library.version))) {
            return Optional.empty();
        }
        return library.claims().stream()
                .filter(link -> VersionChoice.refuses(link.request(), library.version))
                .findFirst()
                .map(link -> new Refused(
                        library.module,
                        library.version,
                        link.request().rejects().isEmpty() ? strictly(link) : link.from.title() + " rejects it"));
    }

    private static String strictly(Link link) {
        return link.from.title() + " takes strictly " + link.request().strictly();
    }

    /** Why each library has its version, by {@code group:name}. */
    public Map<String, String> reasons() {
        Map<String, String> reasons = new HashMap<>();
        libraries.forEach(library -> reasons.put(library.module, reason(library)));
        request.forced()
                .forEach(force -> reasons.replace(force.coordinates().module(), "it is forced at " + force.origin()));
        return reasons;
    }

    private static String reason(Selection library) {
        List<Link> claims = library.claims();
        boolean isRequested = library.dependents.stream()
                .anyMatch(link -> link.request().demanded().equals(library.version));
        for (Link link : claims) {
            boolean names = link.isConstraint && link.request().demanded().equals(library.version);
            if (link.from.enforced) {
                return "the enforced platform " + link.from.title() + " names that version";
            }
            if (!link.request().strictly().isEmpty()) {
                return strictly(link);
            }
            Requirement declared = link.edge().declared();
            if (names
                    && (declared != null
                            || link.from.selection.dependents.stream()
                                    .map(Link::edge)
                                    .anyMatch(edge -> edge.declared() != null
                                            && edge.need().selector().isPlatform()))) {
                return (declared == null
                                ? "the platform " + link.from.title()
                                : "the constraint at " + declared.origin())
                        + " names that version, and nothing requests a higher one";
            }
            if (names && !isRequested) {
                return link.from.title() + " constrains it to that version";
            }
        }
        if (library.dependents.stream()
                .allMatch(link -> link.request().demanded().equals(library.version))) {
            return "no other version is requested";
        }
        if (isRequested) {
            return "it is the highest version requested";
        }
        return claims.stream()
                .filter(link -> link.request().prefers().equals(library.version))
                .findFirst()
                .map(link -> link.from.title() + " prefers that version")
                .orElse("it is the highest version in the requested range when that was resolved");
    }
}
