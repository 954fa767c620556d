package kit.runner.resolve.maven;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.Library;
import kit.runner.resolve.data.Resolution;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.modules.VariantChoice;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactResult;
import org.jspecify.annotations.Nullable;

/** Downloads the files of a finished graph, and checks that no two libraries stand for the same thing. */
final class Downloads {
    private record Wanted(DependencyNode node, Artifact file) {}

    private final ScopeRequest request;
    private final Remote remote;
    private final ResolutionFailures failures;
    private final Collected graph;
    private final DependencyNode root;
    private final @Nullable String docs;
    private final List<Path> watched = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean unsettled;

    Downloads(ScopeRequest request, Remote remote, Collected graph) {
        this.request = request;
        this.remote = remote;
        this.graph = graph;
        root = graph.root();
        failures = new ResolutionFailures(request, remote);
        docs = request.refinements().attributes().get(VariantChoice.DOCS_TYPE);
    }

    Resolution resolution(Duration lifetime) {
        boolean changing = graph.changing();
        List<DependencyNode> needed = Nodes.below(root).stream()
                .filter(node -> Nodes.isWinner(node)
                        && !Artifacts.isProject(node.getArtifact())
                        && Nodes.isNeeded(node, request.forRunning()))
                .toList();
        requireDistinctCapabilities(needed);
        List<Library> libraries = download(needed.stream()
                .flatMap(node -> filesOf(node).stream()
                        .map(file -> new Wanted(node, docs == null ? file : documenting(file, docs))))
                .toList());
        needed.forEach(this::noteTrouble);
        if (changing || unsettled) {
            watched.addAll(remote.seen().versionLists());
        }
        List<String> builtHere = needed.stream()
                .map(DependencyNode::getArtifact)
                .filter(Artifacts::isBuiltHere)
                .map(Artifacts::module)
                .distinct()
                .toList();
        return new Resolution(libraries, changing || unsettled, watched, lifetime, List.copyOf(warnings), builtHere);
    }

    private List<Artifact> filesOf(DependencyNode node) {
        return graph.facts().apply(node).files().orElse(List.of(Artifacts.plain(node.getArtifact())));
    }

    /**
     * The documentation artifact for a file. Unless a variant already supplied it, its classifier is the documentation
     * type.
     */
    private static Artifact documenting(Artifact file, String type) {
        return file.getClassifier().endsWith(type)
                ? file
                : Artifacts.of(Artifacts.coordinates(file).sibling(type, "jar"));
    }

    private List<Library> download(List<Wanted> wanted) {
        for (Wanted one : wanted) {
            try {
                SafePaths.check(one.file());
            } catch (SafePaths.Refused e) {
                throw failures.ofArtifact(root, one.node(), List.of(e));
            }
        }
        List<ArtifactResult> results =
                remote.download(wanted.stream().map(Wanted::file).toList());
        Set<Library> libraries = new LinkedHashSet<>();
        for (int i = 0; i < wanted.size(); i++) {
            ArtifactResult result = results.get(i);
            if (result.isResolved()) {
                Artifact artifact = result.getArtifact();
                libraries.add(new Library(
                        Artifacts.coordinates(artifact), artifact.getFile().toPath()));
                if (!(result.getRepository() instanceof RemoteRepository)) {
                    // A locally installed library can be reinstalled with other dependencies, so watch its POM.
                    watched.add(artifact.getFile()
                            .toPath()
                            .resolveSibling(artifact.getArtifactId() + "-" + artifact.getVersion() + ".pom"));
                }
            } else if (docs == null || result.getExceptions().stream().anyMatch(ResolutionFailures::isFailedTransfer)) {
                throw failures.ofArtifact(root, wanted.get(i).node(), result.getExceptions());
            } else {
                unsettled |= remote.session().isOffline();
                warnings.add(Artifacts.coordinates(wanted.get(i).file()) + " was not found, so " + request.section()
                        + " lacks it.");
            }
        }
        return List.copyOf(libraries);
    }

    private void noteTrouble(DependencyNode node) {
        Artifact artifact = node.getArtifact();
        Exception trouble = remote.seen().troubleWithPom(artifact);
        if (trouble != null && remote.session().isOffline()) {
            throw failures.ofArtifact(root, node, List.of());
        }
        if (trouble != null) {
            warnings.add("The POM of " + Artifacts.coordinates(artifact) + " "
                    + ResolutionFailures.troubleWithPom(trouble) + ", so what that library needs is left out.");
        }
        warnings.addAll(graph.facts().apply(node).warnings());
        unsettled |= trouble != null || graph.facts().apply(node).unsettled();
    }

    private void requireDistinctCapabilities(List<DependencyNode> needed) {
        Map<String, DependencyNode> providers = new HashMap<>();
        for (DependencyNode node : needed) {
            String module = Artifacts.module(node.getArtifact());
            List<String> declared = graph.facts().apply(node).capabilities();
            for (String capability :
                    filesOf(node).isEmpty() ? List.<String>of() : declared.isEmpty() ? List.of(module) : declared) {
                DependencyNode other = providers.putIfAbsent(capability, node);
                if (other != null && !Artifacts.module(other.getArtifact()).equals(module)) {
                    throw failures.ofConflict(
                            root,
                            List.of(node, other),
                            "two libraries of " + request.section() + " have the capability " + capability
                                    + ", so only one may be there",
                            "Keep one, with exclude(...) or substitute(...).");
                }
            }
        }
    }
}
