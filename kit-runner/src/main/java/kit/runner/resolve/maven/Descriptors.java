package kit.runner.resolve.maven;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.resolve.modules.ModuleFile;
import kit.runner.resolve.modules.VersionSpec;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;

/**
 * Tells Maven Resolver's collector what each library needs, for one request: from the library's variant if it has module
 * metadata, else from its POM, and with the request's substitutions. What a POM could not say is kept as {@link Facts}.
 */
final class Descriptors {
    /** The session's property that holds the instance. */
    static final String KEY = Descriptors.class.getName();

    /**
     * What else a library's metadata says.
     *
     * @param files its files, if they are not the one that its coordinates name
     * @param claims its constraints, and the versions of its dependencies in full
     * @param endorsed the modules whose strict versions count as its own
     * @param unsettled whether metadata was missing, so that asking again may give another answer
     */
    record Facts(
            Optional<List<Artifact>> files,
            List<ModuleFile.Need> claims,
            Set<String> endorsed,
            List<String> capabilities,
            List<String> warnings,
            boolean unsettled) {
        static final Facts NONE = new Facts(Optional.empty(), List.of(), Set.of(), List.of(), List.of(), false);
        static final Facts NO_FILES = NONE.withFiles(List.of());

        Facts withFiles(List<Artifact> others) {
            return new Facts(Optional.of(others), claims, endorsed, capabilities, warnings, unsettled);
        }

        Facts unsure() {
            return new Facts(files, claims, endorsed, capabilities, warnings, true);
        }

        Facts warning(String text, boolean missing) {
            return new Facts(files, claims, endorsed, capabilities, List.of(text), missing);
        }
    }

    private final ScopeRequest request;
    private final Remote remote;
    private final boolean readsModules;
    private final Selectors selectors = new Selectors();
    private final Map<String, Facts> facts = new ConcurrentHashMap<>();

    Descriptors(ScopeRequest request, Remote remote) {
        this.request = request;
        this.remote = remote;
        readsModules =
                request.rule() == VersionRule.HIGHEST && request.refinements().rules() > 1;
    }

    Facts factsOf(Artifact artifact) {
        return facts.getOrDefault(keyOf(artifact), Facts.NONE);
    }

    private static String keyOf(Artifact artifact) {
        return artifact.setVersion(artifact.getBaseVersion()).toString();
    }

    /** The dependency, or what stands for it. */
    Dependency substituted(Dependency dependency) {
        Artifact artifact = dependency.getArtifact();
        String module = Artifacts.module(artifact);
        if (request.refinements().builtHere().contains(module)) {
            return dependency.setArtifact(Artifacts.builtHere(artifact));
        }
        Coordinates other = request.refinements().substitutes().get(module);
        return other == null ? dependency : dependency.setArtifact(Artifacts.of(other));
    }

    ArtifactDescriptorResult read(ArtifactDescriptorRequest asked) throws ArtifactDescriptorException {
        Artifact artifact = asked.getArtifact();
        ArtifactDescriptorResult result = new ArtifactDescriptorResult(asked).setArtifact(artifact);
        if (Artifacts.isBuiltHere(artifact) || artifact.getVersion().equals(Artifacts.NO_VERSION)) {
            facts.put(keyOf(artifact), Facts.NO_FILES);
            return result;
        }
        try {
            ArtifactDescriptorResult pom = remote.files().pom(remote, artifact);
            result.setArtifact(pom.getRelocations().isEmpty() ? artifact : movedTo(pom.getArtifact(), artifact))
                    .setRelocations(pom.getRelocations().stream()
                            .map(at -> movedTo(at, artifact))
                            .toList())
                    .setRepositories(pom.getRepositories())
                    .setManagedDependencies(pom.getManagedDependencies())
                    .setDependencies(pom.getDependencies());
            if (readsModules && pom.getRelocations().isEmpty()) {
                facts.put(keyOf(artifact), refine(result));
            }
        } catch (Exception e) {
            throw new ArtifactDescriptorException(result.addException(e));
        }
        return result.setDependencies(
                result.getDependencies().stream().map(this::substituted).toList());
    }

    private static Artifact movedTo(Artifact at, Artifact file) {
        return new DefaultArtifact(
                at.getGroupId(),
                at.getArtifactId(),
                file.getClassifier(),
                file.getExtension(),
                at.getVersion(),
                file.getProperties(),
                file.getFile());
    }

    /** Replaces the POM's dependencies by the variant's. */
    private Facts refine(ArtifactDescriptorResult result) throws Exception {
        Artifact artifact = result.getArtifact();
        ModuleFile.Selector selector = selectors.of(artifact);
        ModuleFiles.Found found = remote.files().module(remote, artifact);
        Variants variants = new Variants(request, artifact, selector);
        Optional<Variants.Chosen> chosen = found.file().flatMap(variants::choose);
        if (chosen.isPresent()) {
            result.setDependencies(dependenciesOf(chosen.get(), selector));
            return chosen.get().facts();
        }
        Facts plain =
                Artifacts.isSelection(artifact) ? Facts.NONE.withFiles(List.of(Artifacts.plain(artifact))) : Facts.NONE;
        if (selector.isPlatform()) {
            result.setDependencies(List.of());
            plain = new Facts(Optional.of(List.of()), constraintsOf(result), Set.of(), List.of(), List.of(), false);
        }
        return withoutVariant(plain, artifact, found, variants.expectsOne(), remote);
    }

    /** Adds the warning for a library whose POM is used although it has, or should have, a module file. */
    static Facts withoutVariant(
            Facts plain, Artifact artifact, ModuleFiles.Found found, boolean expectsOne, Remote remote) {
        String name = Artifacts.coordinates(artifact).toString();
        if (found.missing()) {
            return plain.warning(
                    "The module metadata of " + name
                            + (remote.session().isOffline() ? " is not in the local repository" : " is missing")
                            + ", so its POM is used.",
                    true);
        }
        return found.file().isPresent() && expectsOne
                ? plain.warning("No variant of " + name + " fits a Java classpath, so its POM is used.", false)
                : plain;
    }

    private static List<ModuleFile.Need> constraintsOf(ArtifactDescriptorResult bom) {
        return bom.getManagedDependencies().stream()
                .map(Dependency::getArtifact)
                .map(managed -> new ModuleFile.Need(
                        managed.getGroupId(),
                        managed.getArtifactId(),
                        VersionSpec.of(managed.getVersion()),
                        ModuleFile.Selector.NONE,
                        List.of(),
                        false,
                        "",
                        "jar"))
                .toList();
    }

    /** If the variant redirects to another module, that module is asked with the same selector. */
    private List<Dependency> dependenciesOf(Variants.Chosen chosen, ModuleFile.Selector asked) {
        List<Dependency> all = new ArrayList<>();
        chosen.needs().forEach((need, scope) -> {
            String version = Stream.of(need.version().demanded(), need.version().prefers(), Artifacts.NO_VERSION)
                    .map(VersionSpec::forMaven)
                    .filter(given -> !given.isEmpty())
                    .findFirst()
                    .orElseThrow();
            String classifier = need.classifier().isEmpty()
                    ? selectors.classifierFor(chosen.redirects() ? asked : need.selector())
                    : need.classifier();
            all.add(new Dependency(
                    new DefaultArtifact(need.group(), need.name(), classifier, need.extension(), version),
                    scope,
                    false,
                    Artifacts.exclusions(need.exclusions())));
        });
        return all;
    }

    /** Maven's graph has no place for a selector, so each gets a made-up classifier. */
    private static final class Selectors {
        private final BiMap<String, ModuleFile.Selector> byClassifier = HashBiMap.create();

        synchronized String classifierFor(ModuleFile.Selector selector) {
            if (selector.equals(ModuleFile.Selector.NONE)) {
                return "";
            }
            return byClassifier
                    .inverse()
                    .computeIfAbsent(
                            selector,
                            unused -> Artifacts.SELECTION
                                    + (selector.isPlatform() ? "platform" : "variant")
                                    + byClassifier.size());
        }

        synchronized ModuleFile.Selector of(Artifact artifact) {
            return byClassifier.getOrDefault(artifact.getClassifier(), ModuleFile.Selector.NONE);
        }
    }
}
