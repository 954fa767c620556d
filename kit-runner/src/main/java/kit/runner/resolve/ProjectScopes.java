package kit.runner.resolve;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Library;
import kit.api.Project;
import kit.api.Repositories;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.files.FileNode;
import kit.api.internal.files.FileSet;
import kit.jvm.agent.Access;
import kit.net.Http;
import kit.runner.resolve.data.Repository;

/** One project's repositories and dependency scopes, and what it offers to other projects. */
public final class ProjectScopes implements Repositories {
    /** What a project gives to the scopes that add it. */
    record Offer(ScopeModel scope, FileNode files) {}

    private final Project project;
    private final Resolver resolver;
    private final Consumer<String> requireDeclaring;
    private final List<Repository> repositories = new ArrayList<>(0);
    private final Map<String, ScopeModel> scopes = new LinkedHashMap<>();
    private final Map<String, Map<DependencyScope.Usage, Offer>> features = new HashMap<>(2);

    /** {@code requireDeclaring} throws if it is too late to do what its argument says. */
    ProjectScopes(Project project, Resolver resolver, Consumer<String> requireDeclaring) {
        this.project = project;
        this.resolver = resolver;
        this.requireDeclaring = requireDeclaring;
    }

    /** The scope of this name, which is made if there is none. */
    public ScopeModel scope(String name) {
        ScopeModel scope = scopes.get(name);
        if (scope == null) {
            change("make a dependency scope");
            if (name.isEmpty()
                    || !name.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '.')) {
                throw new BuildException(
                        "'" + name + "' cannot be the name of a dependency scope\nUse letters, digits and dashes.");
            }
            scope = new ScopeModel(this, name);
            scopes.put(name, scope);
        }
        return scope;
    }

    public List<ScopeModel> all() {
        return List.copyOf(scopes.values());
    }

    public Project project() {
        return project;
    }

    Resolver resolver() {
        return resolver;
    }

    /** Checks that a change is allowed, and returns its sequence number. {@code what} completes "cannot ...". */
    int change(String what) {
        requireDeclaring.accept(what);
        return resolver.nextRevision();
    }

    void offer(String feature, DependencyScope.Usage usage, Offer offer) {
        features.computeIfAbsent(feature, unused -> new EnumMap<>(DependencyScope.Usage.class))
                .put(usage, offer);
    }

    boolean offersSomething() {
        return !features.isEmpty();
    }

    /** The project's jar, and all that it runs with. */
    public FileCollection runtimeFiles() {
        Offer offer = offered("", DependencyScope.Usage.RUNTIME, Origin.UNKNOWN);
        return new FileSet(project.dir(), offer.files()).from(offer.scope());
    }

    Offer offered(String feature, DependencyScope.Usage usage, Origin asker) {
        Map<DependencyScope.Usage, Offer> offers = features.getOrDefault(feature, Map.of());
        if (offers.isEmpty() && !feature.isEmpty()) {
            throw new Problem(
                    asker,
                    project + " offers no " + feature + "\n"
                            + (feature.equals("test-fixtures")
                                    ? "Call testFixtures() on its JavaLibrary."
                                    : "Call offerFeature(...) on one of its scopes."));
        }
        Offer offer = offers.get(usage);
        if (offer == null && usage == DependencyScope.Usage.COMPILE_MODULE) {
            offer = offers.get(DependencyScope.Usage.COMPILE);
        }
        if (offer == null) {
            throw new Problem(
                    asker,
                    project
                            + " has nothing for another project to depend on\nApply JavaLibrary to it, or add its files with artifact(...) instead.");
        }
        return offer;
    }

    /** The project's repositories followed by its parents', or Maven Central if there are none. */
    public List<Repository> repositories() {
        Set<Repository> all = new LinkedHashSet<>();
        for (Project next = project; next != null; next = next.parent().orElse(null)) {
            all.addAll(resolver.scopesOf(next).repositories);
        }
        return all.isEmpty() ? List.of(Repository.CENTRAL) : List.copyOf(all);
    }

    @Override
    public Repositories central() {
        return maven("central");
    }

    @Override
    public Repositories maven(String urlOrPath) {
        return maven("", urlOrPath);
    }

    @Override
    public Repositories maven(String id, String urlOrPath) {
        change("add a repository");
        repositories.add(Repository.of(id, urlOrPath, project.dir()));

        return this;
    }

    @Override
    public Repositories onlyForGroups(String... groups) {
        return limitLast(groups, false);
    }

    @Override
    public Repositories exclusivelyForGroups(String... groups) {
        return limitLast(groups, true);
    }

    private Repositories limitLast(String[] groups, boolean exclusive) {
        change("limit a repository");
        if (repositories.isEmpty()) {
            throw new BuildException(
                    "this project declares no repository that onlyForGroups could apply to\nAdd one first, as in maven(url).onlyForGroups(\"com.acme\").");
        }
        if (groups.length == 0 || !Stream.of(groups).allMatch(group -> group.matches("[\\w-]+(\\.[\\w-]+)*"))) {
            throw new BuildException("a repository cannot be limited to " + List.of(groups)
                    + "\nName groups such as com.acme. Each includes those below it.");
        }
        Repository last = repositories.remove(repositories.size() - 1);
        repositories.add(new Repository(
                last.id(), last.url(), last.credentials(), new Repository.Groups(List.of(groups), exclusive)));
        return this;
    }

    @Override
    public void deploy(String id, String urlOrPath, List<Library> files) {
        resolver.maven().deploy(Repository.of(id, urlOrPath, project.dir()), files);
    }

    @Override
    public void install(List<Library> files) {
        resolver.maven().install(files);
    }

    @Override
    public Access access() {
        return resolver.maven().access(repositories());
    }

    @Override
    public Http http() {
        return resolver.maven().http();
    }
}
