package kit.runner.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Project;
import kit.api.internal.Origin;
import kit.api.internal.files.FileNode;
import kit.runner.resolve.data.Refinements;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.resolve.graph.Excluded;

/**
 * A scope with all the projects that it reaches. Finding them needs no repository, so planning can do it, unless projects stand
 * for libraries: any library may need one of those.
 */
final class ScopeClosure {

    private final ScopeModel scope;
    private final IncludedProjects included;
    private final Map<String, ProjectScopes> standIns;
    private final List<Declaration.OfProject> projects = new ArrayList<>();
    private final List<ProjectScopes.Offer> offers = new ArrayList<>();
    private final Set<Declaration.OfProject> neededByLibraries = new LinkedHashSet<>();
    private Collection<FileNode> localFiles = new LinkedHashSet<>();
    private final List<FileNode> projectFiles = new ArrayList<>();
    /** For each project, what all the paths to it exclude. */
    private Map<Declaration.OfProject, Excluded> visited = new HashMap<>();

    ScopeClosure(ScopeModel scope) {
        this.scope = scope;
        included = scope.owner().resolver().included();
        standIns = new HashMap<>(included.byModule());
        for (Declaration declaration : scope.declarations()) {
            if (declaration.what() instanceof Declaration.ProjectInstead instead) {
                standIns.put(instead.module(), instead.project());
            }
        }
        follow(scope, Excluded.NOTHING);
        for (boolean grown = !standIns.isEmpty(); grown; ) {
            grown = false;
            for (String module : scope.owner().resolver().builtHereFor(request())) {
                Declaration.OfProject target = new Declaration.OfProject(requireNonNull(standIns.get(module)), "");
                grown |= !target.project().equals(scope.owner()) && neededByLibraries.add(target);
            }
            neededByLibraries.forEach(target -> visit(target, Excluded.of(scope.excluded()), Origin.UNKNOWN));
        }
        // A large build keeps thousands of closures of hundreds of projects each, so only lists stay.
        localFiles = List.copyOf(localFiles);
        visited = Map.of();
    }

    /** A project counts if any path reaches it that does not exclude it. */
    private void follow(ScopeModel from, Excluded inherited) {
        Excluded exclusions = inherited.or(Excluded.of(from.excluded()));
        for (Declaration declaration : from.declarations()) {
            if (declaration.what() instanceof Declaration.OfFiles files && !exclusions.has("*:*")) {
                localFiles.add(included.reachable(from.owner(), files.files()));
            }
            for (Declaration.OfProject other : projectsOf(declaration)) {
                if (!isExcluded(other.project().project(), exclusions)) {
                    visit(other, exclusions.or(Excluded.of(declaration.exclusions())), declaration.origin());
                }
            }
        }
    }

    private List<Declaration.OfProject> projectsOf(Declaration declaration) {
        if (declaration.what() instanceof Declaration.OfLibraries some && !standIns.isEmpty()) {
            return some.coordinates().get().stream()
                    .flatMap(library -> standInFor(library).stream())
                    .toList();
        }
        return declaration.what() instanceof Declaration.OfProject other ? List.of(other) : List.of();
    }

    /** A classifier asks for the project's feature of that name. */
    private Optional<Declaration.OfProject> standInFor(Coordinates library) {
        return Optional.ofNullable(standIns.get(library.module()))
                .map(project -> new Declaration.OfProject(project, library.classifier()));
    }

    /** A project is followed again only if a new path excludes less, so the cost does not grow with the paths. */
    private void visit(Declaration.OfProject target, Excluded onThisPath, Origin origin) {
        Excluded before = visited.get(target);
        Excluded exclusions = before == null ? onThisPath : before.and(onThisPath);
        if (!exclusions.equals(before)) {
            visited.put(target, exclusions);
            ProjectScopes.Offer offer = target.project().offered(target.feature(), scope.usage(), origin);
            if (before == null) {
                projects.add(target);
                offers.add(offer);
                FileNode files = included.reachable(target.project(), offer.files());
                localFiles.add(files);
                projectFiles.add(files);
            }
            follow(offer.scope(), exclusions);
        }
    }

    private static boolean isExcluded(Project project, Excluded exclusions) {
        return !exclusions.equals(Excluded.NOTHING)
                && exclusions.has(project.group().getOrElse("") + ":" + project.name());
    }

    /** The projects' files and the plain ones, in the order of declaration. */
    Collection<FileNode> localFiles() {
        return localFiles;
    }

    List<FileNode> projectFiles() {
        return projectFiles;
    }

    /** The projects by their labels in the request. */
    Map<String, Coordinates> projectsByLabel() {
        Map<String, Coordinates> all = new LinkedHashMap<>();
        projects.forEach(target -> all.put(labelOf(target), target.coordinates()));
        return all;
    }

    ScopeRequest request() {
        Map<String, ScopeRequest.Level> levels = new LinkedHashMap<>();
        Set<Repository> repositories = new LinkedHashSet<>(scope.owner().repositories());
        Set<Declaration.OfProject> reached = new HashSet<>(projects);
        levels.put(ScopeRequest.ROOT, level(scope, neededByLibraries, reached));
        for (int i = 0; i < projects.size(); i++) {
            ScopeRequest.Level level = level(offers.get(i).scope(), Set.of(), reached);
            levels.put(labelOf(projects.get(i)), level);
            if (level.hasLibraries()) {
                repositories.addAll(projects.get(i).project().repositories());
            }
        }
        VersionRule rule = VersionRule.HIGHEST;
        List<Requirement.ToLibrary> forced = new ArrayList<>(0);
        Map<String, String> attributes = new HashMap<>();
        Map<String, Coordinates> substitutes = new HashMap<>();
        for (Declaration declaration : scope.declarations()) {
            if (declaration.what() instanceof Declaration.Rule chosen) {
                rule = chosen.rule();
            } else if (declaration.what() instanceof Declaration.Forced force) {
                forced.add(new Requirement.ToLibrary(force.library(), List.of(), declaration.origin()));
            } else if (declaration.what() instanceof Declaration.Attribute attribute) {
                attributes.put(attribute.name(), attribute.value().get());
            } else if (declaration.what() instanceof Declaration.LibraryInstead instead) {
                substitutes.put(instead.module(), instead.library());
            }
        }
        return new ScopeRequest(
                scope.path(),
                List.copyOf(repositories),
                rule,
                scope.usage() == DependencyScope.Usage.RUNTIME,
                forced,
                levels.values().stream().anyMatch(ScopeRequest.Level::hasLibraries) ? builtHere() : List.of(),
                levels,
                new Refinements(Refinements.CURRENT_RULES, attributes, substitutes, standIns.keySet()));
    }

    private String labelOf(Declaration.OfProject target) {
        return included.labelOf(target.project()) + (target.feature().isEmpty() ? "" : "+" + target.feature());
    }

    /** The projects on the classpath as {@code group:name}. Published versions of them are excluded. */
    private List<String> builtHere() {
        return projects.stream()
                .map(target -> target.project().project())
                .filter(project -> project.group().isPresent())
                .map(project -> project.group().get() + ":" + project.name())
                .distinct()
                .toList();
    }

    private ScopeRequest.Level level(
            ScopeModel of, Set<Declaration.OfProject> more, Set<Declaration.OfProject> reached) {
        List<Requirement> edges = new ArrayList<>();
        List<Requirement.ToLibrary> platforms = new ArrayList<>(0);
        List<Requirement.ToLibrary> constraints = new ArrayList<>(0);
        List<Requirement.ToLibrary> enforced = new ArrayList<>(0);
        List<String> excluded = of.excluded();
        Excluded leftOut = Excluded.of(excluded);
        for (Declaration declaration : of.declarations()) {
            Origin origin = declaration.origin();
            List<String> exclusions = excluded.isEmpty()
                    ? declaration.exclusions()
                    : Stream.concat(declaration.exclusions().stream(), excluded.stream())
                            .toList();
            if (declaration.what() instanceof Declaration.OfLibraries some) {
                for (Coordinates library : some.coordinates().get()) {
                    if (standInFor(library).isEmpty() && !leftOut.has(library.module())) {
                        edges.add(new Requirement.ToLibrary(library, exclusions, origin));
                    }
                }
            } else if (declaration.what() instanceof Declaration.Platform platform) {
                platform.boms()
                        .get()
                        .forEach(bom -> (platform.enforced() ? enforced : platforms)
                                .add(new Requirement.ToLibrary(bom, List.of(), origin)));
            } else if (declaration.what() instanceof Declaration.Constraint constraint) {
                constraints.add(new Requirement.ToLibrary(constraint.library(), List.of(), origin));
            }
            for (Declaration.OfProject other : projectsOf(declaration)) {
                if (reached.contains(other)) {
                    edges.add(new Requirement.ToProject(labelOf(other), exclusions, origin));
                }
            }
        }
        more.forEach(other -> edges.add(new Requirement.ToProject(labelOf(other), excluded, Origin.UNKNOWN)));
        return new ScopeRequest.Level(edges, platforms, enforced, constraints, excluded);
    }
}
