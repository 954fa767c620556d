package kit.runner.resolve.maven;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.modules.ModuleFile;
import kit.runner.resolve.modules.VariantChoice;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.util.artifact.JavaScopes;

/**
 * Chooses the variants of one library for a request. A compile classpath follows the runtime variant's dependencies too, as
 * Maven's scope runtime, so that it gets the versions that the program will run with.
 */
final class Variants {
    /** @param needs the dependencies, each with its scope in Maven's terms */
    record Chosen(
            ModuleFile.Variant variant,
            Map<ModuleFile.Need, String> needs,
            boolean redirects,
            Descriptors.Facts facts) {}

    private final ScopeRequest request;
    private final Artifact artifact;
    private final String module;
    private final List<String> capabilities;
    private final List<String> warnings = new ArrayList<>();
    private Map<String, String> wanted;

    Variants(ScopeRequest request, Artifact artifact, ModuleFile.Selector selector) {
        this.request = request;
        this.artifact = artifact;
        module = Artifacts.module(artifact);
        String classifier = Artifacts.plain(artifact).getClassifier();
        // Gradle publishes a feature, such as test fixtures, under the classifier that its capability ends in.
        capabilities = selector.capabilities().isEmpty()
                ? List.of(classifier.isEmpty() ? module : module + "-" + classifier)
                : selector.capabilities();
        wanted = VariantChoice.with(
                VariantChoice.with(VariantChoice.defaults(), forGraph(request)), selector.attributes());
        if (selector.isPlatform()) {
            wanted.put(VariantChoice.CATEGORY, VariantChoice.PLATFORM);
        }
    }

    /**
     * The attributes that select the dependency graph. A request for documentation uses the graph of the documented
     * libraries.
     */
    private static Map<String, String> forGraph(ScopeRequest request) {
        Map<String, String> given = request.refinements().attributes();
        return given.containsKey(VariantChoice.DOCS_TYPE)
                ? Maps.filterKeys(
                        given, name -> !name.equals(VariantChoice.DOCS_TYPE) && !name.equals(VariantChoice.CATEGORY))
                : given;
    }

    /** False for a file that is asked for by its classifier or extension, which the POM describes. */
    boolean expectsOne() {
        return Artifacts.plain(artifact).getClassifier().isEmpty()
                && artifact.getExtension().equals("jar");
    }

    /** Empty if none fits. */
    Optional<Chosen> choose(ModuleFile file) {
        if (!artifact.getExtension().equals("jar")) {
            return Optional.empty();
        }
        String usage = request.forRunning() ? VariantChoice.RUNTIME : VariantChoice.API;
        Optional<ModuleFile.Variant> found = best(file, usage).or(() -> forLaterJava(file, usage));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        ModuleFile.Variant own = found.get();
        Map<ModuleFile.Need, String> needs = new LinkedHashMap<>();
        List<ModuleFile.Need> claims = new ArrayList<>();
        add(own, JavaScopes.COMPILE, needs, claims);
        if (!request.forRunning()) {
            VariantChoice.best(file, module, withUsage(VariantChoice.RUNTIME), capabilities).stream()
                    .findFirst()
                    .ifPresent(running -> add(running, JavaScopes.RUNTIME, needs, claims));
        }
        Set<String> endorsed = needs.keySet().stream()
                .filter(ModuleFile.Need::endorses)
                .map(ModuleFile.Need::module)
                .collect(Collectors.toSet());
        return Optional.of(new Chosen(
                own,
                needs,
                own.availableAt().isPresent(),
                new Descriptors.Facts(
                        Optional.of(filesOf(own, file)), claims, endorsed, own.capabilities(), warnings, false)));
    }

    private static void add(
            ModuleFile.Variant variant,
            String scope,
            Map<ModuleFile.Need, String> needs,
            List<ModuleFile.Need> claims) {
        variant.availableAt().ifPresent(other -> needs.putIfAbsent(other, scope));
        variant.dependencies().forEach(need -> needs.putIfAbsent(need, scope));
        claims.addAll(variant.dependencies());
        claims.addAll(variant.constraints());
    }

    private Map<String, String> withUsage(String usage) {
        return VariantChoice.with(Map.of(VariantChoice.USAGE, usage), wanted);
    }

    private Optional<ModuleFile.Variant> best(ModuleFile file, String usage) {
        List<ModuleFile.Variant> best = VariantChoice.best(file, module, withUsage(usage), capabilities);
        if (best.size() > 1) {
            throw new ModuleFiles.Unusable(
                    artifact,
                    "several variants fit"
                            + best.stream()
                                    .map(variant -> "\n  " + variant.name() + " "
                                            + Maps.filterKeys(
                                                    variant.attributes(),
                                                    name -> !withUsage(usage).containsKey(name)))
                                    .collect(Collectors.joining())
                            + "\nChoose one with attribute(name, value).");
        }
        return best.stream().findFirst();
    }

    private Optional<ModuleFile.Variant> forLaterJava(ModuleFile file, String usage) {
        return VariantChoice.laterJava(file, module, withUsage(usage), capabilities)
                .flatMap(version -> {
                    warnings.add(Artifacts.coordinates(artifact) + " needs Java " + version + ", and is used for Java "
                            + wanted.get(VariantChoice.JVM_VERSION) + ".");
                    wanted = VariantChoice.with(wanted, Map.of(VariantChoice.JVM_VERSION, version));
                    return best(file, usage);
                });
    }

    private List<Artifact> filesOf(ModuleFile.Variant variant, ModuleFile file) {
        List<Artifact> own = at(variant.files());
        String docs = request.refinements().attributes().get(VariantChoice.DOCS_TYPE);
        if (docs == null || own.isEmpty()) {
            return own;
        }
        Map<String, String> view = VariantChoice.with(
                wanted, Map.of(VariantChoice.CATEGORY, "documentation", VariantChoice.DOCS_TYPE, docs));
        return VariantChoice.best(file, module, view, capabilities).stream()
                .filter(found -> found.attributes().containsKey(VariantChoice.DOCS_TYPE))
                .findFirst()
                .map(found -> at(found.files()))
                .orElse(own);
    }

    private List<Artifact> at(List<String> urls) {
        Coordinates base = Artifacts.coordinates(artifact.setVersion(artifact.getBaseVersion()));
        try {
            return urls.stream()
                    .map(url -> Artifacts.of(ModuleFile.fileAt(url, base)))
                    // A snapshot's files must have the same timestamped version as this module file.
                    .map(file ->
                            file.getVersion().equals(base.version()) ? file.setVersion(artifact.getVersion()) : file)
                    .toList();
        } catch (BuildException e) {
            throw new ModuleFiles.Unusable(artifact, String.valueOf(e.getMessage()));
        }
    }
}
