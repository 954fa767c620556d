package kit.runner.tooling.importer;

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
import kit.api.internal.CodeFailure;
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

    /** The libraries and modules on a compile classpath that have the service file which javac looks for. */
    List<Coordinates> processorsOf(ModuleScript script, boolean tests) {
        MavenModule module = script.module;
        List<Dependency> direct = module.model().getDependencies().stream()
                .filter(dependency -> tests || List.of("compile", "provided").contains(dependency.getScope()))
                .toList();
        List<Coordinates> found = new ArrayList<>();
        direct.stream()
                .map(DependencyLines::coordinatesOf)
                .filter(this::isProcessorModule)
                .forEach(found::add);
        try {
            for (Library library : resolve(module, needs(direct), needs(Reactor.managed(module.model())), tests)) {
                if (library.coordinates().extension().equals("jar")
                        && processors.computeIfAbsent(library.coordinates(), unused -> hasProcessors(library))) {
                    found.add(library.coordinates());
                }
            }
        } catch (BuildException e) {
            script.leaveOut(
                    Note.Consequence.CHECK,
                    "the search for annotation processors among the libraries, some of which could not be downloaded");
        }
        return found;
    }

    private static boolean hasProcessors(Library library) {
        return CodeFailure.call(() -> {
            try (ZipFile jar = new ZipFile(library.file().toFile())) {
                return jar.getEntry(PROCESSORS) != null;
            }
        });
    }

    private boolean isProcessorModule(Coordinates library) {
        return library.classifier().isEmpty()
                && modules.stream()
                        .filter(module -> module.isJava() && module.id().equals(library.module()))
                        .anyMatch(module -> module.model().getBuild().getResources().stream()
                                        .anyMatch(
                                                resource -> module.hasFile(resource.getDirectory() + "/" + PROCESSORS))
                                || new ModuleSources()
                                        .mention(
                                                module,
                                                module.model().getBuild().getSourceDirectory(),
                                                "@AutoService\\([\\w.]*\\bProcessor\\.class"));
    }

    /** Whether the module still depends on {@code group:name} through a path that its managed exclusions do not cut. */
    boolean isNeededDespiteExclusions(MavenModule module, String id) {
        List<Dependency> direct = new ArrayList<>(module.model().getDependencies());
        Reactor.managed(module.model()).stream()
                .filter(entry -> !entry.getExclusions().isEmpty() && isNeeded(Reactor.idOf(entry)))
                .forEach(direct::add);
        try {
            return resolve(module, needs(direct), needs(Reactor.managed(module.model())), true).stream()
                    .anyMatch(library -> library.coordinates().module().equals(id));
        } catch (BuildException e) {
            return true;
        }
    }

    /** Whether any module gets {@code group:name}, directly or not. True if resolution fails. */
    boolean isNeeded(String id) {
        if (needed == null) {
            try {
                needed = modules.stream()
                        .flatMap(module -> resolve(
                                module,
                                needs(module.model().getDependencies()),
                                needs(Reactor.managed(module.model())),
                                true)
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
            MavenModule module,
            List<Requirement.ToLibrary> needs,
            List<Requirement.ToLibrary> managed,
            boolean forRunning) {
        // A managed version does not override a declared one.
        List<Requirement.ToLibrary> forced = managed.stream()
                .filter(entry -> needs.stream()
                        .noneMatch(need -> need.coordinates()
                                .module()
                                .equals(entry.coordinates().module())))
                .toList();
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
                forRunning,
                forced,
                List.of(),
                Map.of(ScopeRequest.ROOT, new ScopeRequest.Level(List.copyOf(needs), List.of())));
        return needs.isEmpty()
                ? List.of()
                : maven.resolve(request, Map.of()).resolution().libraries();
    }
}
