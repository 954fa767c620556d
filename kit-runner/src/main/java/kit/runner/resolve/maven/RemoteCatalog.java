package kit.runner.resolve.maven;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.graph.Catalog;
import kit.runner.resolve.graph.Edge;
import kit.runner.resolve.modules.ModuleFile;
import kit.runner.resolve.modules.VersionSpec;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.jspecify.annotations.Nullable;

/** Reads POMs and module files as Gradle does, for one request. What it finds is kept for all requests of the build. */
final class RemoteCatalog implements Catalog {
    private static final Set<String> JAR_PACKAGINGS = Set.of("jar", "bundle", "ejb", "maven-plugin", "eclipse-plugin");

    /** All that the choice of a variant depends on. The {@code feature} is a classifier that may stand for a variant. */
    record Key(
            String module,
            String version,
            ModuleFile.Selector selector,
            String feature,
            boolean namesFile,
            boolean forRunning,
            Map<String, String> attributes) {}

    private final ScopeRequest request;
    private final Remote remote;
    private final Map<String, String> preferred;

    RemoteCatalog(ScopeRequest request, Remote remote, Map<String, String> preferred) {
        this.request = request;
        this.remote = remote;
        this.preferred = preferred;
    }

    @Override
    public List<String> versions(String module) {
        return remote.files().versions(remote, jar(module, "(,)"));
    }

    @Override
    public @Nullable String locked(String module) {
        String version = preferred.get(module);
        return version == null ? null : jar(module, version).getBaseVersion();
    }

    @Override
    public void expect(String module, String version) {
        remote.files().prefetch(remote, jar(module, exact(module, version)));
    }

    /** A snapshot keeps its locked timestamp. */
    private String exact(String module, String version) {
        return version.endsWith("SNAPSHOT") && version.equals(locked(module))
                ? preferred.getOrDefault(module, version)
                : version;
    }

    private static Artifact jar(String module, String version) {
        int colon = module.indexOf(':');
        return new DefaultArtifact(module.substring(0, colon), module.substring(colon + 1), "", "jar", version);
    }

    @Override
    public Described part(Edge edge, String version) {
        ModuleFile.Need need = edge.need();
        Key wanted = new Key(
                edge.module(),
                exact(edge.module(), version),
                need.selector(),
                edge.declared() != null || need.classifier().equals("test-fixtures") ? need.classifier() : "",
                need.namesFile(),
                request.forRunning(),
                request.refinements().attributes());
        return remote.files().variants().computeIfAbsent(wanted, key -> {
            Artifact library = jar(key.module(), key.version());
            try {
                return describe(library, key);
            } catch (Exception e) {
                return Described.unreadable(library, e);
            }
        });
    }

    private Described describe(Artifact library, Key key) throws Exception {
        ArtifactDescriptorResult pom = remote.files().pom(remote, library);
        if (!pom.getRelocations().isEmpty()) {
            return relocated(library, pom, key);
        }
        ModuleFiles.Found found = remote.files().module(remote, library);
        Optional<Described> variant = found.file()
                .flatMap(file -> feature(library, key, file).or(() -> variant(library, library, key, file)));
        if (variant.isPresent()) {
            return variant.get();
        }
        UnaryOperator<Descriptors.Facts> noted =
                facts -> Descriptors.withoutVariant(facts, library, found, !key.namesFile(), remote);
        if (key.selector().isPlatform()) {
            return Described.of(
                    library,
                    "platform",
                    List.of(),
                    pom.getManagedDependencies().stream()
                            .map(RemoteCatalog::need)
                            .toList(),
                    false,
                    () -> noted.apply(Descriptors.Facts.NO_FILES));
        }
        return Described.of(
                library,
                "library",
                dependenciesOf(pom),
                List.of(),
                false,
                Suppliers.memoize(() ->
                        noted.apply(filesOf(library, ModuleFiles.about(pom).packaging()))));
    }

    /** Gradle publishes a feature, such as test fixtures, under a classifier. A build asks for it by that. */
    private Optional<Described> feature(Artifact library, Key key, ModuleFile file) {
        return key.feature().isEmpty()
                ? Optional.empty()
                : variant(
                        library, Artifacts.of(Artifacts.coordinates(library).sibling(key.feature(), "jar")), key, file);
    }

    private Optional<Described> variant(Artifact library, Artifact asked, Key key, ModuleFile file) {
        return new Variants(request, asked, key.selector()).choose(file).map(chosen -> {
            ModuleFile.Variant own = chosen.variant();
            // The module that holds the content is asked for the same variant.
            List<ModuleFile.Need> needs = own.availableAt()
                    .map(at -> List.of(new ModuleFile.Need(
                            at.group(), at.name(), at.version(), key.selector(), List.of(), false, "", "jar")))
                    .orElse(own.dependencies());
            return Described.of(
                    library,
                    own.name(),
                    needs,
                    own.constraints(),
                    own.availableAt().isPresent(),
                    chosen::facts);
        });
    }

    /** The old coordinates stay in the graph without a file, and depend on the new ones. */
    private Described relocated(Artifact library, ArtifactDescriptorResult pom, Key key) throws Exception {
        Artifact next = pom.getRelocations().size() > 1 ? pom.getRelocations().get(1) : pom.getArtifact();
        if (Artifacts.module(next).equals(key.module())) {
            return describe(jar(key.module(), next.getVersion()), key);
        }
        ModuleFile.Need need = new ModuleFile.Need(
                next.getGroupId(),
                next.getArtifactId(),
                VersionSpec.of(next.getVersion()),
                key.selector(),
                List.of(),
                false,
                "",
                "jar");
        return Described.of(
                library,
                key.selector().isPlatform() ? "platform" : "library",
                List.of(need),
                List.of(),
                false,
                () -> Descriptors.Facts.NO_FILES);
    }

    private List<ModuleFile.Need> dependenciesOf(ArtifactDescriptorResult pom) {
        return pom.getDependencies().stream()
                .filter(one -> !one.isOptional()
                        && (one.getScope().equals(JavaScopes.COMPILE)
                                || (request.forRunning() && one.getScope().equals(JavaScopes.RUNTIME))))
                .map(RemoteCatalog::need)
                .toList();
    }

    private static ModuleFile.Need need(Dependency dependency) {
        return ModuleFile.Need.of(
                Artifacts.coordinates(dependency.getArtifact()),
                dependency.getExclusions().stream()
                        .map(one -> orAny(one.getGroupId()) + ":" + orAny(one.getArtifactId()))
                        .toList());
    }

    private static String orAny(String part) {
        return part.isEmpty() ? "*" : part;
    }

    /** The packaging {@code pom} has a jar only if there is one. An unknown packaging is the file's extension, unless there is no such file. */
    private Descriptors.Facts filesOf(Artifact jar, String packaging) {
        if (JAR_PACKAGINGS.contains(packaging)) {
            return Descriptors.Facts.NONE;
        }
        boolean pom = packaging.equals("pom");
        Artifact likely = pom ? jar : Artifacts.of(Artifacts.coordinates(jar).sibling("", packaging));
        SafePaths.check(likely);
        ArtifactResult result = remote.download(List.of(likely)).get(0);
        if (result.isResolved() || result.getExceptions().stream().anyMatch(ResolutionFailures::isFailedTransfer)) {
            return Descriptors.Facts.NONE.withFiles(List.of(likely));
        }
        Descriptors.Facts without = pom ? Descriptors.Facts.NO_FILES : Descriptors.Facts.NONE;
        return remote.session().isOffline() ? without.unsure() : without;
    }
}
