package kit.runner.resolve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Project;
import kit.api.internal.files.FileNode;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;

/** A scope with all the projects that it reaches. Finding them needs no repository, so planning can do it. */
final class ScopeClosure {
    private record Visit(ProjectScopes project, Set<String> exclusions) {}

    private final ScopeModel scope;
    private final Map<ProjectScopes, ProjectScopes.Offer> projects = new LinkedHashMap<>();
    private final Set<FileNode> localFiles = new LinkedHashSet<>();
    private final Set<Visit> visited = new HashSet<>();

    ScopeClosure(ScopeModel scope) {
        this.scope = scope;
        follow(scope, Set.of());
    }

    /** A project counts if any path reaches it that does not exclude it. */
    private void follow(ScopeModel from, Set<String> inherited) {
        Set<String> exclusions = union(inherited, from.excluded());
        for (Declaration declaration : from.declarations()) {
            if (declaration.what() instanceof Declaration.OfFiles files && !exclusions.contains("*:*")) {
                localFiles.add(files.files());
            } else if (declaration.what() instanceof Declaration.OfProject other
                    && !isExcluded(other.project().project(), exclusions)) {
                Visit visit = new Visit(other.project(), union(exclusions, declaration.exclusions()));
                if (visited.add(visit)) {
                    ProjectScopes.Offer offer = other.project().offered(scope.usage(), declaration.origin());
                    projects.put(other.project(), offer);
                    localFiles.add(offer.files());
                    follow(offer.scope(), visit.exclusions());
                }
            }
        }
    }

    private static boolean isExcluded(Project project, Set<String> exclusions) {
        return !exclusions.isEmpty()
                && ExclusionList.matches(exclusions, project.group().getOrElse(""), project.name());
    }

    private static Set<String> union(Set<String> some, List<String> more) {
        return more.isEmpty()
                ? some
                : Stream.concat(some.stream(), more.stream()).collect(Collectors.toSet());
    }

    /** The projects' files and the plain ones, in the order of declaration. */
    Collection<FileNode> localFiles() {
        return localFiles;
    }

    List<FileNode> projectFiles() {
        return projects.values().stream().map(ProjectScopes.Offer::files).toList();
    }

    ScopeRequest request() {
        Map<String, ScopeRequest.Level> levels = new LinkedHashMap<>();
        Set<Repository> repositories = new LinkedHashSet<>(scope.owner().repositories());
        levels.put(ScopeRequest.ROOT, level(scope));
        projects.forEach((project, offer) -> {
            ScopeRequest.Level level = level(offer.scope());
            levels.put(project.project().path(), level);
            if (level.hasLibraries() || !level.platforms().isEmpty()) {
                repositories.addAll(project.repositories());
            }
        });
        VersionRule rule = VersionRule.HIGHEST;
        List<Requirement.ToLibrary> forced = new ArrayList<>(0);
        for (Declaration declaration : scope.declarations()) {
            if (declaration.what() instanceof Declaration.Rule chosen) {
                rule = chosen.rule();
            } else if (declaration.what() instanceof Declaration.Forced force) {
                forced.add(new Requirement.ToLibrary(force.library(), List.of(), declaration.origin()));
            }
        }
        return new ScopeRequest(
                scope.path(),
                List.copyOf(repositories),
                rule,
                scope.usage() == DependencyScope.Usage.RUNTIME,
                forced,
                levels.values().stream().anyMatch(ScopeRequest.Level::hasLibraries) ? builtHere() : List.of(),
                levels);
    }

    /** The projects on the classpath as {@code group:name}. Published versions of them are excluded. */
    private List<String> builtHere() {
        return projects.keySet().stream()
                .map(ProjectScopes::project)
                .filter(project -> project.group().isPresent())
                .map(project -> project.group().get() + ":" + project.name())
                .toList();
    }

    private ScopeRequest.Level level(ScopeModel of) {
        List<Requirement> edges = new ArrayList<>();
        List<Requirement.ToLibrary> platforms = new ArrayList<>(0);
        List<String> excluded = of.excluded();
        for (Declaration declaration : of.declarations()) {
            List<String> exclusions = excluded.isEmpty()
                    ? declaration.exclusions()
                    : Stream.concat(declaration.exclusions().stream(), excluded.stream())
                            .toList();
            if (declaration.what() instanceof Declaration.OfLibraries some) {
                for (Coordinates library : some.coordinates().get()) {
                    if (excluded.isEmpty() || !ExclusionList.matches(excluded, library.group(), library.name())) {
                        edges.add(new Requirement.ToLibrary(library, exclusions, declaration.origin()));
                    }
                }
            } else if (declaration.what() instanceof Declaration.OfProject other
                    && projects.containsKey(other.project())) {
                edges.add(
                        new Requirement.ToProject(other.project().project().path(), exclusions, declaration.origin()));
            } else if (declaration.what() instanceof Declaration.Platform platform) {
                platforms.add(new Requirement.ToLibrary(platform.bom(), List.of(), declaration.origin()));
            }
        }
        return new ScopeRequest.Level(edges, platforms);
    }
}
