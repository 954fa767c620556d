package kit.runner.resolve.maven;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.runner.resolve.data.Refinements;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryCache;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.ArtifactType;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.DefaultDependencyNode;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.graph.manager.ClassicDependencyManager;
import org.eclipse.aether.util.graph.manager.DependencyManagerUtils;
import org.eclipse.aether.util.graph.selector.AndDependencySelector;
import org.eclipse.aether.util.graph.selector.ExclusionDependencySelector;
import org.eclipse.aether.util.graph.selector.OptionalDependencySelector;
import org.eclipse.aether.util.graph.selector.ScopeDependencySelector;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;
import org.eclipse.aether.util.graph.transformer.JavaScopeDeriver;
import org.eclipse.aether.util.graph.transformer.JavaScopeSelector;
import org.eclipse.aether.util.graph.transformer.NearestVersionSelector;
import org.eclipse.aether.util.graph.transformer.SimpleOptionalitySelector;
import org.jspecify.annotations.Nullable;

/**
 * Collects one request's graph with Maven Resolver: for Maven's rule, and for the highest version as a kit.lock of version 1 or 2
 * means it.
 *
 * <p>Maven's rule takes one pass. For the highest version, passes are repeated, each with the versions that the last
 * one's requests call for, until nothing changes. So a version that lost has no say through its own dependencies, and a
 * library keeps its nearest place in the graph, with the exclusions declared there.
 */
final class Mediation {
    private static final String LAUNCHER = "org.junit.platform:junit-platform-launcher";

    private static final int MOST_STEPS = 200_000;

    private final ScopeRequest request;
    private final Remote remote;
    private final ResolutionFailures failures;
    private final Platforms platforms;
    private final Versions versions;
    private final Descriptors descriptors;

    /** What the collector caches depends on the request, so it cannot be shared. */
    private final RepositoryCache cache = new DefaultRepositoryCache();

    private final boolean highest;
    private final Map<String, Requirement.ToLibrary> forced = new HashMap<>();
    private final List<Dependency> direct;

    /**
     * {@code serial} is the version of this request's project placeholders, which keeps them apart in the session's
     * cache.
     */
    Mediation(
            ScopeRequest request, Remote remote, Map<String, String> preferred, Components components, String serial) {
        this.request = request;
        this.remote = remote;
        failures = new ResolutionFailures(request, remote);
        platforms = new Platforms(request, remote, failures);
        versions = new Versions(remote, preferred);
        descriptors = new Descriptors(request, remote);
        highest = request.rule() == VersionRule.HIGHEST;
        platforms.enforced().forEach(edge -> forced.put(edge.coordinates().module(), edge));
        request.forced().forEach(edge -> forced.put(edge.coordinates().module(), edge));
        direct = dependenciesOf(ScopeRequest.ROOT, serial);
        request.levels().keySet().stream()
                .filter(path -> !path.equals(ScopeRequest.ROOT))
                .forEach(path -> components.describeProject(
                        Artifacts.ofProject(path, serial).getArtifactId(), serial, dependenciesOf(path, serial)));
    }

    private List<Dependency> dependenciesOf(String level, String serial) {
        return request.level(level).edges().stream()
                .map(edge -> edge instanceof Requirement.ToLibrary library
                        ? descriptors.substituted(dependency(library, level))
                        : new Dependency(
                                Artifacts.ofProject(((Requirement.ToProject) edge).path(), serial),
                                JavaScopes.COMPILE,
                                false,
                                Artifacts.exclusions(edge.exclusions())))
                .toList();
    }

    private Dependency dependency(Requirement.ToLibrary edge, String level) {
        Coordinates at = edge.coordinates();
        Optional<Dependency> managed = platforms.forDeclared(at, level).map(Platforms.Managed::dependency);
        // With its type's properties it equals the same library in a POM, and so shares the collector's work as it does
        // in Maven.
        ArtifactType type = remote.session().getArtifactTypeRegistry().get(at.extension());
        Artifact artifact = type == null || request.refinements().rules() < Refinements.CURRENT_RULES
                ? Artifacts.of(at)
                : Artifacts.of(at).setProperties(type.getProperties());
        if (at.version().isEmpty()) {
            artifact =
                    artifact.setVersion(managed.map(entry -> entry.getArtifact().getVersion())
                            .or(() -> Optional.ofNullable(forced.get(at.module()))
                                    .map(force -> force.coordinates().version()))
                            .orElse(Artifacts.NO_VERSION));
        }
        return new Dependency(
                artifact,
                JavaScopes.COMPILE,
                false,
                edge.exclusions().isEmpty()
                        ? platforms.exclusionsFor(at, level)
                        : Artifacts.exclusions(edge.exclusions()));
    }

    Collected collect() {
        DependencyNode root = graph();
        boolean changing = platforms.isChanging()
                || Nodes.byModule(root).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(node -> node.getArtifact().isSnapshot()
                                || node.getVersionConstraint().getRange() != null
                                || Artifacts.isRange(Nodes.requested(node))
                                || List.of("LATEST", "RELEASE").contains(Nodes.requested(node)));
        return new Collected(root, node -> descriptors.factsOf(node.getArtifact()), () -> reasons(root), changing);
    }

    private DependencyNode graph() {
        Map<String, String> pins = Map.of();
        Set<Map<String, String>> tried = new HashSet<>();
        boolean onlyRise = false;
        while (true) {
            Pass pass = collect(pins);
            Map<String, String> next =
                    new HashMap<>(highest ? requiredVersions(pass.root(), onlyRise ? pins : Map.of()) : pins);
            launcherVersion(pass.root(), next).ifPresent(version -> next.put(LAUNCHER, version));
            if (next.equals(pins) || (highest && agrees(pass.root(), next))) {
                if (pass.failure() != null) {
                    throw failures.ofCollection(pass.failure());
                }
                check(pass.root());
                return pass.root();
            }
            // In a cycle, raising a version can remove the request that raised it. Once the pins repeat, versions may
            // only rise, so the loop ends.
            onlyRise |= !tried.add(next);
            pins = next;
        }
    }

    /** The version for JUnit's launcher if nothing requests one: that of junit-platform-commons. */
    private static Optional<String> launcherVersion(DependencyNode root, Map<String, String> pins) {
        Map<String, List<DependencyNode>> all = Nodes.byModule(root);
        boolean open = all.containsKey(LAUNCHER)
                && pins.getOrDefault(
                                LAUNCHER,
                                Nodes.winner(all.get(LAUNCHER).get(0))
                                        .getArtifact()
                                        .getVersion())
                        .equals(Artifacts.NO_VERSION);
        return all.getOrDefault(open ? "org.junit.platform:junit-platform-commons" : "", List.of()).stream()
                .map(node -> Nodes.winner(node).getArtifact().getBaseVersion())
                .findFirst();
    }

    /** Throws for a library without a version, or with one that another library does not accept. */
    private void check(DependencyNode root) {
        Claims claims = new Claims(root, descriptors);
        new TreeMap<>(Nodes.byModule(root)).forEach((module, nodes) -> {
            String version = Nodes.winner(nodes.get(0)).getArtifact().getBaseVersion();
            if (version.equals(Artifacts.NO_VERSION)) {
                throw failures.ofMissingVersion(root, nodes.get(0));
            }
            if (!forced.containsKey(module)) {
                Claims.objection(claims.on(module), version, versions).ifPresent(objection -> {
                    throw failures.ofObjection(root, nodes, version, objection);
                });
            }
        });
    }

    /** A failure counts only in the last pass, since a version that loses need not be readable. */
    private record Pass(DependencyNode root, @Nullable DependencyCollectionException failure) {}

    /**
     * Maven goes depth first, which decides some results, but takes time for each path. So a pass that goes breadth first and skips
     * repeats comes first. It downloads in parallel, and its result stands if Maven's way takes too long.
     */
    private Pass collect(Map<String, String> pins) {
        if (request.refinements().rules() < Refinements.CURRENT_RULES) {
            return collect(pins, "bf", false);
        }
        Pass quick = collect(pins, "bf", true);
        try {
            return collect(pins, "df", false);
        } catch (TooManyPaths e) {
            return quick;
        }
    }

    private static final class TooManyPaths extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private Pass collect(Map<String, String> pins, String collector, boolean skipping) {
        DefaultRepositorySystemSession session = new DefaultRepositorySystemSession(remote.session());
        session.setConfigProperty("aether.dependencyCollector.impl", collector)
                .setConfigProperty("aether.dependencyCollector.bf.skipper", skipping);
        AtomicInteger steps = new AtomicInteger();
        session.setCache(cache).setConfigProperty(Descriptors.KEY, descriptors);
        session.setDependencyManager(
                new VersionOverrides(highest ? null : new ClassicDependencyManager(), dependency -> {
                    if (collector.equals("df") && steps.incrementAndGet() > MOST_STEPS) {
                        throw new TooManyPaths();
                    }
                    return decide(dependency, pins);
                }));
        session.setDependencySelector(new AndDependencySelector(
                new ScopeDependencySelector(JavaScopes.TEST, JavaScopes.PROVIDED),
                new OptionalDependencySelector(),
                new ExclusionDependencySelector(Artifacts.exclusions(request.excluded()))));
        session.setDependencyGraphTransformer(new ConflictResolver(
                highest ? new NearestPlace() : new NearestVersionSelector(),
                new JavaScopeSelector(),
                new SimpleOptionalitySelector(),
                new JavaScopeDeriver()));
        session.setConfigProperty(
                ConflictResolver.CONFIG_PROP_VERBOSE,
                highest ? ConflictResolver.Verbosity.FULL : ConflictResolver.Verbosity.STANDARD);
        session.setConfigProperty(DependencyManagerUtils.CONFIG_PROP_VERBOSE, true);
        boolean plugin = request.rule() == VersionRule.PLUGIN;
        CollectRequest collection = plugin
                ? new CollectRequest(direct.get(0), direct.subList(1, direct.size()), remote.repositories())
                : new CollectRequest(direct, platforms.ofRoot(), remote.repositories())
                        .setRootArtifact(Artifacts.ofProject("root", "0"));
        try {
            DependencyNode root =
                    remote.system().collectDependencies(session, collection).getRoot();
            return new Pass(plugin ? above(root) : root, null);
        } catch (DependencyCollectionException e) {
            if (e.getResult().getRoot() == null || Thread.currentThread().isInterrupted()) {
                throw failures.ofCollection(e);
            }
            return new Pass(e.getResult().getRoot(), e);
        }
    }

    /**
     * Adds a root node above the plugin, which is the root of its graph but must also be one of the resolved libraries.
     */
    private static DependencyNode above(DependencyNode plugin) {
        DefaultDependencyNode root = new DefaultDependencyNode(Artifacts.ofProject("root", "0"));
        root.setChildren(new ArrayList<>(List.of(plugin)));
        return root;
    }

    private Dependency decide(Dependency dependency, Map<String, String> pins) {
        Artifact artifact = dependency.getArtifact();
        if (Artifacts.isBuiltHere(artifact)) {
            return dependency;
        }
        String module = Artifacts.module(artifact);
        String version = pins.containsKey(module)
                ? pins.get(module)
                : highest || forced.containsKey(module)
                        ? choose(artifact, List.of(), List.of(artifact.getVersion()))
                        : artifact.getVersion();
        Dependency decided =
                dependency.setArtifact(artifact.setVersion(versions.narrowed(artifact.setVersion(version))));
        if (!highest) {
            return decided;
        }
        Set<Exclusion> exclusions = new LinkedHashSet<>(dependency.getExclusions());
        platforms
                .of(module)
                .forEach(managed -> exclusions.addAll(managed.dependency().getExclusions()));
        return decided.setExclusions(exclusions);
    }

    private String choose(Artifact artifact, List<Claims.Claim> claims, List<String> requested) {
        Requirement.ToLibrary force = forced.get(Artifacts.module(artifact));
        if (force != null) {
            return versions.highest(artifact, List.of(force.coordinates().version()));
        }
        List<String> all = new ArrayList<>(requested);
        platforms
                .of(Artifacts.module(artifact))
                .forEach(managed -> all.add(managed.dependency().getArtifact().getVersion()));
        all.remove(Artifacts.NO_VERSION);
        List<String> wanted = Claims.requested(claims, all);
        if (wanted.isEmpty()) {
            return Artifacts.NO_VERSION;
        }
        Predicate<String> acceptable =
                version -> Claims.objection(claims, version, versions).isEmpty();
        String version = versions.highest(artifact, wanted);
        return acceptable.test(version)
                ? version
                : versions.highestAcceptable(artifact, wanted, acceptable).orElse(version);
    }

    private Map<String, String> requiredVersions(DependencyNode root, Map<String, String> floor) {
        Map<String, String> pins = new HashMap<>(floor);
        Claims claims = new Claims(root, descriptors);
        Nodes.byModule(root)
                .forEach((module, nodes) -> pins.put(
                        module,
                        choose(
                                nodes.get(0).getArtifact(),
                                claims.on(module),
                                Stream.ofNullable(floor.get(module)).toList())));
        return pins;
    }

    private static boolean agrees(DependencyNode root, Map<String, String> pins) {
        return Nodes.byModule(root).entrySet().stream()
                .allMatch(entry -> entry.getValue().stream()
                        .filter(Nodes::isWinner)
                        .allMatch(node -> node.getArtifact()
                                .getBaseVersion()
                                .equals(node.getArtifact()
                                        .setVersion(pins.get(entry.getKey()))
                                        .getBaseVersion())));
    }

    /** Why each library has its version, by {@code group:name}. */
    private Map<String, String> reasons(DependencyNode root) {
        Claims claims = new Claims(root, descriptors);
        Map<String, String> reasons = new HashMap<>();
        Nodes.byModule(root).forEach((module, nodes) -> reasons.put(module, reason(module, nodes, claims.on(module))));
        return Map.copyOf(reasons);
    }

    private String reason(String module, List<DependencyNode> nodes, List<Claims.Claim> claims) {
        Requirement.ToLibrary force = forced.get(module);
        if (force != null) {
            return "it is forced at " + force.origin();
        }
        DependencyNode winner =
                nodes.stream().filter(Nodes::isWinner).findFirst().orElseGet(() -> Nodes.winner(nodes.get(0)));
        String selected = winner.getArtifact().getBaseVersion();
        Optional<Platforms.Managed> managed = platforms.of(module).stream()
                .filter(entry ->
                        entry.dependency().getArtifact().getBaseVersion().equals(selected))
                .findFirst();
        if (managed.isPresent()) {
            return managed.get().source() + " names that version"
                    + (highest ? ", and nothing requests a higher one" : "");
        }
        boolean isRequested =
                nodes.stream().anyMatch(node -> Nodes.requested(node).equals(selected));
        for (Claims.Claim claim : claims) {
            if (claim.isStrict()) {
                return Claims.nameOf(claim) + " takes strictly "
                        + claim.version().strictly();
            }
            if (!isRequested && claim.version().demanded().equals(selected)) {
                return Claims.nameOf(claim) + " constrains it to that version";
            }
        }
        if (nodes.stream().allMatch(node -> Nodes.requested(node).equals(selected))) {
            return "no other version is requested";
        }
        if (!isRequested) {
            return "it is the highest version in the requested range when that was resolved";
        }
        return highest
                ? "it is the highest version requested"
                : "it is the nearest request, or the first of the nearest";
    }

    /** Versions are settled by the passes, so this picks only the place: the nearest, and the first of those. */
    private static final class NearestPlace extends ConflictResolver.VersionSelector {
        @Override
        public void selectVersion(ConflictResolver.ConflictContext context) {
            context.setWinner(Collections.min(
                    context.getItems(), Comparator.comparingInt(ConflictResolver.ConflictItem::getDepth)));
        }
    }
}
