package kit.runner.resolve.maven;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kit.api.Coordinates;
import kit.runner.resolve.data.Refinements;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.version.Version;

/** The BOMs and the constraints of one request, and what they manage. */
final class Platforms {
    /** An entry of a BOM or a constraint, with the words for its source, and the project that declared that. */
    record Managed(Dependency dependency, String source, String level) {}

    private final List<Managed> all = new ArrayList<>();
    private final ListMultimap<String, Managed> byModule = ArrayListMultimap.create();
    private final List<Requirement.ToLibrary> enforced = new ArrayList<>();
    private final Set<List<String>> keys = new HashSet<>();
    private final boolean asMaven;
    private boolean changing;

    Platforms(ScopeRequest request, Remote remote, ResolutionFailures failures) {
        asMaven = request.refinements().rules() == Refinements.CURRENT_RULES;
        request.levels().forEach((path, level) -> {
            for (Requirement.ToLibrary edge : level.constraints()) {
                changing |= Artifacts.isRange(edge.coordinates().version());
                add(new Managed(
                        new Dependency(Artifacts.of(edge.coordinates()), ""),
                        "the constraint at " + edge.origin(),
                        path));
            }
            for (Requirement.ToLibrary edge : level.enforced()) {
                for (Dependency dependency : read(edge, remote, failures)) {
                    add(new Managed(
                            dependency, "the platform " + edge.coordinates().sibling("", "jar"), path));
                    enforced.add(
                            0,
                            new Requirement.ToLibrary(
                                    Artifacts.coordinates(dependency.getArtifact()), List.of(), edge.origin()));
                }
            }
            for (Requirement.ToLibrary edge : level.platforms()) {
                String source = "the platform " + edge.coordinates().sibling("", "jar");
                read(edge, remote, failures).forEach(dependency -> add(new Managed(dependency, source, path)));
            }
        });
    }

    private void add(Managed managed) {
        Artifact at = managed.dependency().getArtifact();
        // Of two BOMs with an entry for one file, Maven takes only the first, with its scope and exclusions.
        if (asMaven
                && !keys.add(List.of(managed.level(), Artifacts.module(at), at.getClassifier(), at.getExtension()))) {
            return;
        }
        all.add(managed);
        byModule.put(Artifacts.module(managed.dependency().getArtifact()), managed);
    }

    private List<Dependency> read(Requirement.ToLibrary edge, Remote remote, ResolutionFailures failures) {
        Artifact bom = Artifacts.of(edge.coordinates());
        changing |= bom.isSnapshot() || Artifacts.isRange(bom.getVersion());
        if (Artifacts.isRange(bom.getVersion())) {
            List<Version> versions = remote.versionsIn(bom);
            if (versions.isEmpty()) {
                throw failures.ofPlatform(edge, List.of());
            }
            bom = bom.setVersion(versions.get(versions.size() - 1).toString());
        }
        List<Dependency> managed;
        try {
            managed = remote.files().pom(remote, bom).getManagedDependencies();
        } catch (Exception e) {
            throw failures.ofPlatform(edge, List.of(e));
        }
        Exception trouble = remote.seen().troubleWithPom(bom);
        if (trouble != null) {
            throw failures.ofPlatform(edge, List.of(trouble));
        }
        return managed;
    }

    /** The entries of the enforced BOMs, the first BOM's last. */
    List<Requirement.ToLibrary> enforced() {
        return enforced;
    }

    boolean isChanging() {
        return changing;
    }

    /** What the scope's own BOMs manage, the first BOM's entries first. */
    List<Dependency> ofRoot() {
        return all.stream()
                .filter(managed -> managed.level().equals(ScopeRequest.ROOT))
                .map(Managed::dependency)
                .toList();
    }

    List<Managed> of(String module) {
        return byModule.get(module);
    }

    /**
     * The BOM entry for a dependency that the scope or a project declares. The declaring level's own BOMs are
     * preferred, and then an entry with the same classifier.
     */
    Optional<Managed> forDeclared(Coordinates library, String level) {
        return of(library.module()).stream()
                .min(Comparator.comparing((Managed managed) -> !managed.level().equals(level))
                        .thenComparing(managed -> !managed.dependency()
                                .getArtifact()
                                .getClassifier()
                                .equals(library.classifier())));
    }

    /** The exclusions that a BOM gives to a declared dependency which has none. Another project's BOM gives it only a version. */
    List<Exclusion> exclusionsFor(Coordinates library, String level) {
        return forDeclared(library, level)
                .filter(managed -> !asMaven
                        || (managed.level().equals(level)
                                && managed.dependency()
                                        .getArtifact()
                                        .getClassifier()
                                        .equals(library.classifier())))
                .map(managed -> List.copyOf(managed.dependency().getExclusions()))
                .orElse(List.of());
    }
}
