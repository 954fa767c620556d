package kit.runner.resolve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Exclusions;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.Library;
import kit.api.Project;
import kit.api.Provider;
import kit.api.internal.Loops;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import kit.api.internal.files.FileNode;
import kit.api.internal.files.FileSet;
import kit.api.internal.values.Values;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Declared;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.resolve.graph.Excluded;
import org.apache.maven.model.Dependency;
import org.jspecify.annotations.Nullable;

/**
 * A {@link DependencyScope}. It records declarations; {@link ScopeClosure} follows them to other projects, and {@link
 * Resolver} resolves the libraries.
 */
public final class ScopeModel implements DependencyScope, FileNode {
    private record Known<T>(int revision, T value) {}

    private final ProjectScopes owner;
    private final String name;
    private final List<Declaration> own = new ArrayList<>(0);
    private final List<ScopeModel> extended = new ArrayList<>(0);
    private Usage usage = Usage.RUNTIME;
    private boolean resolvable = true;
    private volatile @Nullable Known<List<Declaration>> declarations;
    private volatile @Nullable Known<ScopeClosure> closure;
    private volatile @Nullable Known<List<Library>> libraries;

    ScopeModel(ProjectScopes owner, String name) {
        this.owner = owner;
        this.name = name;
    }

    @Override
    public String name() {
        return name;
    }

    /** Such as {@code :app:runtimeClasspath}. */
    public String path() {
        return (owner.project().parent().isEmpty() ? "" : owner.project().path()) + ":" + name;
    }

    public boolean isResolvable() {
        return resolvable;
    }

    ProjectScopes owner() {
        return owner;
    }

    private DependencyScope declare(Declaration.What what, List<String> exclusions) {
        own.add(new Declaration(owner.change("change dependencies"), Origin.here(), what, exclusions));
        return this;
    }

    @Override
    public DependencyScope add(String coordinates) {
        return add(coordinates, none -> {});
    }

    @Override
    public DependencyScope add(String coordinates, Action<? super Exclusions> exclusions) {
        List<Coordinates> parsed = List.of(Coordinates.parse(coordinates));
        return declare(new Declaration.OfLibraries(() -> parsed), ExclusionList.of(exclusions));
    }

    @Override
    public DependencyScope addAll(Provider<? extends Collection<String>> coordinates) {
        return declare(
                new Declaration.OfLibraries(
                        () -> coordinates.get().stream().map(Coordinates::parse).toList()),
                List.of());
    }

    @Override
    public DependencyScope add(Project project) {
        return add(project, none -> {});
    }

    @Override
    public DependencyScope add(Project project, Action<? super Exclusions> exclusions) {
        return declare(new Declaration.OfProject(owner.resolver().scopesOf(project), ""), ExclusionList.of(exclusions));
    }

    @Override
    public DependencyScope add(FileSource files) {
        return declare(new Declaration.OfFiles(FileNode.of(files)), List.of());
    }

    @Override
    public DependencyScope platform(String coordinates) {
        return platform(coordinates, false);
    }

    @Override
    public DependencyScope enforcedPlatform(String coordinates) {
        return platform(coordinates, true);
    }

    private DependencyScope platform(String coordinates, boolean enforced) {
        List<Coordinates> bom = List.of(withVersion(coordinates).sibling("", "pom"));
        return declare(new Declaration.Platform(() -> bom, enforced), List.of());
    }

    @Override
    public DependencyScope platforms(Provider<? extends Collection<String>> coordinates) {
        return declare(
                new Declaration.Platform(
                        () -> coordinates.get().stream()
                                .map(text -> withVersion(text).sibling("", "pom"))
                                .toList(),
                        false),
                List.of());
    }

    @Override
    public DependencyScope addFeature(Project project, String feature) {
        return declare(new Declaration.OfProject(owner.resolver().scopesOf(project), feature), List.of());
    }

    @Override
    public DependencyScope constraint(String coordinates) {
        return declare(new Declaration.Constraint(withVersion(coordinates)), List.of());
    }

    @Override
    public DependencyScope substitute(String module, String coordinates) {
        return declare(new Declaration.LibraryInstead(withoutVersion(module), withVersion(coordinates)), List.of());
    }

    @Override
    public DependencyScope substitute(String module, Project project) {
        return declare(
                new Declaration.ProjectInstead(
                        withoutVersion(module), owner.resolver().scopesOf(project)),
                List.of());
    }

    private static String withoutVersion(String text) {
        if (!Coordinates.parse(text).module().equals(text)) {
            throw new BuildException(
                    "a substitution replaces every version of a library, so it takes no version\nWrite "
                            + Coordinates.parse(text).module() + ".");
        }
        return text;
    }

    @Override
    public DependencyScope attribute(String attribute, String value) {
        return attribute(attribute, Provider.of(value));
    }

    @Override
    public DependencyScope attribute(String attribute, Provider<String> value) {
        return declare(new Declaration.Attribute(attribute, value), List.of());
    }

    @Override
    public Provider<List<Coordinates>> constraints() {
        return Values.computed(() -> declarations().stream()
                .flatMap(one -> one.what() instanceof Declaration.Constraint constraint
                        ? Stream.of(constraint.library())
                        : Stream.empty())
                .toList());
    }

    @Override
    public DependencyScope force(String coordinates) {
        return declare(new Declaration.Forced(withVersion(coordinates)), List.of());
    }

    private static Coordinates withVersion(String text) {
        Coordinates coordinates = Coordinates.parse(text);
        if (coordinates.version().isEmpty()) {
            throw new BuildException(text + " has no version\nWrite group:name:version.");
        }
        return coordinates;
    }

    @Override
    public DependencyScope exclude(String module) {
        return declare(new Declaration.Excluded(ExclusionList.checked(module)), List.of());
    }

    @Override
    public DependencyScope nearestWins() {
        return declare(new Declaration.Rule(VersionRule.NEAREST), List.of());
    }

    @Override
    public DependencyScope asMavenPlugin() {
        return declare(new Declaration.Rule(VersionRule.PLUGIN), List.of());
    }

    @Override
    public DependencyScope extend(DependencyScope other) {
        owner.change("extend a dependency scope");
        if (!(other instanceof ScopeModel parent) || !parent.owner.equals(owner)) {
            throw new BuildException("the scope " + path() + " cannot extend " + other
                    + ", which is another project's\nUse add(project) for that project's dependencies.");
        }
        if (parent.lineage(new HashSet<>()).contains(this)) {
            throw new BuildException("the scopes " + name + " and " + parent.name
                    + " would extend each other\nPut what they share in a third scope that both extend.");
        }
        extended.add(parent);
        return this;
    }

    private Set<ScopeModel> lineage(Set<ScopeModel> found) {
        if (found.add(this)) {
            extended.forEach(parent -> parent.lineage(found));
        }
        return found;
    }

    @Override
    public DependencyScope usage(Usage chosen) {
        owner.change("change a dependency scope");
        usage = chosen;
        return this;
    }

    Usage usage() {
        return usage;
    }

    @Override
    public DependencyScope declarationsOnly() {
        owner.change("change a dependency scope");
        resolvable = false;
        return this;
    }

    @Override
    public DependencyScope offer(Usage offered, FileSource files) {
        return offerFeature("", offered, files);
    }

    @Override
    public DependencyScope offerFeature(String feature, Usage offered, FileSource files) {
        owner.change("offer files to other projects");
        owner.offer(feature, offered, new ProjectScopes.Offer(this, FileNode.of(files)));
        return this;
    }

    /** Returns the cached value, or computes it again if any scope of the build has changed since. */
    private <T> Known<T> current(@Nullable Known<T> known, Supplier<T> work) {
        int revision = owner.resolver().revision();
        return known != null && known.revision() == revision ? known : new Known<>(revision, work.get());
    }

    /** The declarations of this scope and of those that it extends, in the order in which they were made. */
    List<Declaration> declarations() {
        Known<List<Declaration>> known = current(declarations, () -> {
            List<Declaration> all = new ArrayList<>();
            lineage(new HashSet<>()).forEach(scope -> all.addAll(scope.own));
            all.sort(Comparator.comparingInt(Declaration::order));
            return all;
        });
        declarations = known;
        return known.value();
    }

    /** The patterns that apply to all of its dependencies. */
    List<String> excluded() {
        List<String> patterns = new ArrayList<>(0);
        for (Declaration declaration : declarations()) {
            if (declaration.what() instanceof Declaration.Excluded excluded) {
                patterns.add(excluded.module());
            }
        }
        return patterns;
    }

    private ScopeClosure closure() {
        Known<ScopeClosure> known = current(closure, () -> new ScopeClosure(this));
        closure = known;
        return known.value();
    }

    /** What to ask the resolver. */
    public ScopeRequest request() {
        return Loops.within(this, Origin.UNKNOWN, () -> closure().request());
    }

    /** Resolves it, once in a build. */
    public List<Library> resolved() {
        requireResolvable();
        Known<List<Library>> known = current(libraries, () -> owner.resolver().resolve(request()));
        libraries = known;
        return known.value();
    }

    private void requireResolvable() {
        if (!resolvable) {
            throw new BuildException("the scope " + path() + " only holds declarations, and has no files\n"
                    + "Use a classpath such as main.runtimeClasspath, or a scope of your own that extends this one.");
        }
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        requireResolvable();
        Loops.visit(this, Origin.UNKNOWN, () -> closure().localFiles().forEach(files -> files.visitProducers(visitor)));
    }

    @Override
    public void collect(Purpose purpose, Consumer<Root> roots) {
        Loops.visit(this, Origin.UNKNOWN, () -> closure().localFiles().forEach(files -> files.collect(purpose, roots)));
        collectLibraries(purpose, roots);
    }

    private void collectLibraries(Purpose purpose, Consumer<Root> roots) {
        if (purpose == Purpose.READING) {
            for (Library library : resolved()) {
                // A POM dependency only brings in its own dependencies, and does not belong on a classpath.
                if (!library.coordinates().extension().equals("pom")) {
                    roots.accept(Root.of(library.file()));
                }
            }
        }
    }

    @Override
    public FileCollection files() {
        return new FileSet(owner.project().dir(), this);
    }

    @Override
    public FileCollection projectFiles() {
        return new FileSet(owner.project().dir(), new FileNode() {
            @Override
            public void visitProducers(Consumer<Producer> visitor) {
                closure().projectFiles().forEach(files -> files.visitProducers(visitor));
            }

            @Override
            public void collect(Purpose purpose, Consumer<Root> roots) {
                closure().projectFiles().forEach(files -> files.collect(purpose, roots));
            }
        });
    }

    @Override
    public FileCollection libraryFiles() {
        return new FileSet(owner.project().dir(), new FileNode() {
            @Override
            public void visitProducers(Consumer<Producer> visitor) {}

            @Override
            public void collect(Purpose purpose, Consumer<Root> roots) {
                collectLibraries(purpose, roots);
            }
        });
    }

    @Override
    public Provider<List<Library>> libraries() {
        return Values.computed(this::resolved);
    }

    @Override
    public Provider<List<Component>> graph() {
        return Values.computed(() -> {
            List<Library> all = resolved();
            ScopeRequest request = request();
            Resolver resolver = owner.resolver();
            return ComponentGraph.of(
                    resolver.explain(request).roots().get(),
                    closure().projectsByLabel(),
                    all,
                    library -> resolver.maven().about(library, request.repositories()));
        });
    }

    @Override
    public Provider<Declared> declared() {
        return Values.computed(this::asDeclared);
    }

    private Declared asDeclared() {
        List<Dependency> dependencies = new ArrayList<>();
        List<Coordinates> platforms = new ArrayList<>();
        List<Coordinates> forced = new ArrayList<>();
        boolean hasFiles = false;
        List<String> excluded = excluded();
        for (Declaration declaration : declarations()) {
            List<String> exclusions = Stream.concat(declaration.exclusions().stream(), excluded.stream())
                    .distinct()
                    .toList();
            Declaration.What what = declaration.what();
            if (what instanceof Declaration.OfLibraries some) {
                some.coordinates()
                        .get()
                        .forEach(library -> dependencies.add(new Dependency(library, Optional.empty(), exclusions)));
            } else if (what instanceof Declaration.OfProject other) {
                dependencies.add(new Dependency(
                        other.coordinates(), Optional.of(other.project().project()), exclusions));
            } else if (what instanceof Declaration.Platform platform) {
                platforms.addAll(platform.boms().get());
            } else if (what instanceof Declaration.Forced force) {
                forced.add(force.library());
            }
            hasFiles |= what instanceof Declaration.OfFiles;
        }
        Excluded leftOut = Excluded.of(excluded);
        dependencies.removeIf(one -> leftOut.has(one.coordinates().module()));
        return new Declared(List.copyOf(dependencies), List.copyOf(platforms), List.copyOf(forced), hasFiles);
    }

    @Override
    public String toString() {
        return "the scope " + path();
    }
}
