package kit.runner.tooling.importer;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.internal.Origin;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.resolve.maven.MavenEngine;
import org.apache.maven.model.Dependency;
import org.jspecify.annotations.Nullable;

/**
 * Downloads libraries to learn what the POMs do not say: which are annotation processors, and which are used
 * transitively.
 */
final class Libraries {
    private static final String PROCESSORS = "META-INF/services/javax.annotation.processing.Processor";

    private final MavenEngine maven;
    private final List<MavenModule> modules;
    private final Map<Coordinates, Boolean> processors = new HashMap<>();
    private @Nullable Predicate<String> needed;

    Libraries(MavenEngine maven, List<MavenModule> modules) {
        this.maven = maven;
        this.modules = modules;
    }

    /** Looks for the service file, as javac does for Maven: in the jar, or in the resources of one of the project's modules. */
    boolean isProcessor(Coordinates library, ModuleScript script) {
        for (MavenModule module : modules) {
            if (module.isJava() && module.id().equals(library.module())) {
                return library.classifier().isEmpty()
                        && module.model().getBuild().getResources().stream()
                                .anyMatch(resource -> Files.isRegularFile(module.dir()
                                        .resolve(resource.getDirectory())
                                        .resolve(PROCESSORS)));
            }
        }
        return library.extension().equals("jar")
                && processors.computeIfAbsent(library, unused -> {
                    try {
                        for (Library found : resolve(
                                script.module,
                                List.of(new Requirement.ToLibrary(library, List.of("*:*"), Origin.UNKNOWN)),
                                List.of())) {
                            try (ZipFile jar = new ZipFile(found.file().toFile())) {
                                return jar.getEntry(PROCESSORS) != null;
                            }
                        }
                    } catch (BuildException | IOException e) {
                        script.leaveOut("any annotation processor in " + library + ", which could not be downloaded");
                    }
                    return false;
                });
    }

    /** Whether any module gets {@code group:name}, directly or not. True if resolution fails. */
    boolean isNeeded(String id) {
        if (needed == null) {
            try {
                needed = modules.stream()
                        .flatMap(module -> resolve(
                                module, needs(module.model().getDependencies()), needs(Reactor.managed(module.model())))
                                .stream())
                        .map(library -> library.coordinates().module())
                        .collect(Collectors.toSet())::contains;
            } catch (BuildException e) {
                needed = any -> true;
            }
        }
        return needed.test(id);
    }

    private List<Requirement.ToLibrary> needs(List<Dependency> dependencies) {
        return dependencies.stream()
                .filter(dependency -> dependency.getVersion() != null
                        && !"system".equals(dependency.getScope())
                        && modules.stream().noneMatch(module -> module.id().equals(Reactor.idOf(dependency))))
                .map(dependency -> new Requirement.ToLibrary(
                        DependencyLines.coordinatesOf(dependency),
                        dependency.getExclusions().stream()
                                .map(exclusion -> exclusion.getGroupId() + ":" + exclusion.getArtifactId())
                                .toList(),
                        Origin.UNKNOWN))
                .toList();
    }

    private List<Library> resolve(
            MavenModule module, List<Requirement.ToLibrary> needs, List<Requirement.ToLibrary> forced) {
        List<Repository> repositories = new ArrayList<>();
        for (org.apache.maven.model.Repository repository : DependencyLines.repositoriesOf(module)) {
            String url = PrivateValues.reveal(repository.getUrl(), maven.profileProperties());
            if (!url.contains("${")) {
                repositories.add(Repository.of(repository.getId().replaceAll("[^\\w.-]", "-"), url, module.dir()));
            }
        }
        if (repositories.stream().noneMatch(repository -> repository.id().equals("central"))) {
            repositories.add(Repository.CENTRAL);
        }
        ScopeRequest request = new ScopeRequest(
                "kit import",
                repositories,
                VersionRule.NEAREST,
                true,
                forced,
                List.of(),
                Map.of(ScopeRequest.ROOT, new ScopeRequest.Level(List.copyOf(needs), List.of())));
        return needs.isEmpty()
                ? List.of()
                : maven.resolve(request, Map.of()).resolution().libraries();
    }
}
