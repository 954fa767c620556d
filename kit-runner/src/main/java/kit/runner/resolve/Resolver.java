package kit.runner.resolve;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.Logger;
import kit.api.Project;
import kit.api.internal.Origin;
import kit.api.internal.Repeatability;
import kit.api.internal.Scope;
import kit.api.platform.FileStat;
import kit.runner.resolve.data.DependencyTree;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.Resolution;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.resolve.maven.MavenEngine;
import kit.runner.storage.snapshot.FileHashes;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/** Resolves one build's requests: from the store if possible, or else with Maven Resolver. kit.lock checks either result. */
public final class Resolver implements AutoCloseable {
    /** What the command line says. To {@code refresh} is to ask again about ranges and snapshots. */
    public record Options(boolean offline, boolean refresh, Locking.Mode locking) {}

    private final Map<String, List<Library>> answered = new ConcurrentHashMap<>();
    private final Path root;
    private final String kitId;
    private final ResolutionStore store;
    private final FileHashes hashes;
    private final Map<String, String> properties;
    private final Options options;
    private final Logger logger;
    private final Map<Project, ProjectScopes> projects = new LinkedHashMap<>();
    private final Set<Hash> fresh = ConcurrentHashMap.newKeySet();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Locking locking;
    private final IncludedProjects included = new IncludedProjects();
    private int revision;
    private @Nullable MavenSetup setup;
    private @Nullable RequestKeys keys;
    private @Nullable MavenEngine engine;

    public Resolver(
            Path root,
            String kitId,
            ResolutionStore store,
            FileHashes hashes,
            Map<String, String> properties,
            Options options,
            Logger logger) {
        this.root = root;
        this.kitId = kitId;
        this.store = store;
        this.hashes = hashes;
        this.properties = properties;
        this.options = options;
        this.logger = logger;
        locking = new Locking(root, options.locking(), this::contentOf, logger);
    }

    /** Makes a new project's scopes. {@code requireDeclaring} throws if it is too late to do what its argument says. */
    public ProjectScopes add(Project project, Consumer<String> requireDeclaring) {
        ProjectScopes scopes = new ProjectScopes(project, this, requireDeclaring);
        projects.put(project, scopes);
        return scopes;
    }

    public ProjectScopes scopesOf(Project project) {
        return requireNonNull(projects.get(project), "a project that is not part of this build");
    }

    Collection<ProjectScopes> all() {
        return projects.values();
    }

    public void include(IncludedProjects.Build build) {
        included.add(build);
        nextRevision();
    }

    IncludedProjects included() {
        return included;
    }

    /** The modules that the request's libraries depend on and that are replaced by projects. */
    List<String> builtHereFor(ScopeRequest request) {
        return request.hasLibraries() ? findOrResolve(asLocked(request)).builtHere() : List.of();
    }

    /** An earlier lock file keeps the rules that it was written with. Those know no enforced platform, so a scope with one is newer. */
    private ScopeRequest asLocked(ScopeRequest request) {
        LockFile enforced = locking.enforced();
        return enforced == null
                        || request.levels().values().stream()
                                .anyMatch(level -> !level.enforced().isEmpty())
                ? request
                : request.underLock(enforced.version());
    }

    int nextRevision() {
        return ++revision;
    }

    int revision() {
        return revision;
    }

    /**
     * Resolves plain coordinates with all that they need to run. It works before any project is configured. Repositories
     * are URLs, paths from the directory, or "central". The section must be the caller's own in kit.lock.
     */
    public List<Library> resolve(
            String section, List<String> coordinates, List<String> repositories, Path dir, Origin origin) {
        return Scope.of(() -> dir, origin, Resolver.class)
                .call(() -> resolve(plainRequest(
                        section,
                        coordinates,
                        repositories.isEmpty()
                                ? List.of(Repository.CENTRAL)
                                : repositories.stream()
                                        .map(location -> Repository.of("", location, dir))
                                        .toList(),
                        origin)));
    }

    /**
     * Resolves libraries that kit itself needs. They bypass kit.lock, since kit fixes their versions and only one
     * user's settings may require them.
     */
    public List<Path> resolveForKit(String purpose, List<String> coordinates, Project from) {
        ScopeRequest request = plainRequest(purpose, coordinates, scopesOf(from).repositories(), Origin.UNKNOWN);
        return answer(request).libraries().stream().map(Library::file).toList();
    }

    private static ScopeRequest plainRequest(
            String section, List<String> coordinates, List<Repository> repositories, Origin origin) {
        List<Requirement> edges = coordinates.stream()
                .<Requirement>map(text -> new Requirement.ToLibrary(Coordinates.parse(text), List.of(), origin))
                .toList();
        return new ScopeRequest(
                section,
                repositories,
                VersionRule.HIGHEST,
                true,
                List.of(),
                List.of(),
                Map.of(ScopeRequest.ROOT, new ScopeRequest.Level(edges, List.of())));
    }

    List<Library> resolve(ScopeRequest request) {
        Resolution resolution = request.hasLibraries() ? answer(request) : null;
        List<Library> libraries = resolution == null ? List.of() : resolution.libraries();
        answered.put(request.section(), libraries);
        if (options.locking().writes()) {
            locking.collect(
                    request,
                    libraries,
                    resolution != null && resolution.changing(),
                    withOtherSystems(libraries, request));
        } else {
            locking.check(request, libraries);
        }
        for (Library library : libraries) {
            if (library.coordinates().extension().equals("exe") && !Files.isExecutable(library.file())) {
                library.file().toFile().setExecutable(true);
            }
        }
        return libraries;
    }

    private List<Library> withOtherSystems(List<Library> libraries, ScopeRequest request) {
        List<Coordinates> others = libraries.stream()
                .flatMap(library -> SystemFiles.othersOf(library.coordinates()).stream())
                .toList();
        List<Library> all = new ArrayList<>(libraries);
        if (!others.isEmpty()) {
            maven().thoseThatExist(others, request.repositories(), "files for other systems")
                    .forEach((at, file) -> all.add(new Library(at, file)));
        }
        return all;
    }

    private Resolution answer(ScopeRequest request) {
        Resolution resolution = findOrResolve(asLocked(request));
        for (String warning : resolution.warnings()) {
            if (warned.add(warning)) {
                logger.warn(warning);
            }
        }
        return resolution;
    }

    private Resolution findOrResolve(ScopeRequest request) {
        Hash key = keys().of(request);
        Resolution resolution = known(request, key);
        if (resolution != null) {
            return resolution;
        }
        Map<String, String> locked = new TreeMap<>(lockedVersions(request));
        // A result that used the locked versions is stored under a key that includes them.
        Hash lockedKey = locked.isEmpty()
                ? key
                : new Hasher().add(key).add(locked.toString()).finish();
        resolution = known(request, lockedKey);
        if (resolution == null) {
            resolution = maven().resolve(request, locked).resolution();
            store.put(resolution.changing() ? lockedKey : key, resolution);
            fresh.add(resolution.changing() ? lockedKey : key);
        }
        return resolution;
    }

    private @Nullable Resolution known(ScopeRequest request, Hash key) {
        ResolutionStore.Stored stored = store.find(key);
        if (stored == null || !store.isIntact(stored) || !fitsLock(request, stored.resolution())) {
            return null;
        }
        boolean askAgain = options.refresh()
                || (options.locking().writes() && stored.resolution().changing())
                || (stored.isOld() && locking.enforced() == null);
        if (stored.resolution().changing()) {
            store.reliedOn(stored, locking.enforced() == null && !options.offline());
        }
        return askAgain && !options.offline() && !fresh.contains(key) ? null : stored.resolution();
    }

    /**
     * False for a result with ranges or snapshots that differs from the lock, which is then resolved again. Resolving
     * fixed versions again would give the same result.
     */
    private boolean fitsLock(ScopeRequest request, Resolution resolution) {
        LockFile enforced = locking.enforced();
        return enforced == null || !resolution.changing() || enforced.lists(request.section(), resolution.libraries());
    }

    private Map<String, String> lockedVersions(ScopeRequest request) {
        LockFile enforced = locking.enforced();
        return enforced == null ? Map.of() : enforced.versions(request.section());
    }

    /** The dependency tree of the request, with the versions that a build would use. */
    public DependencyTree explain(ScopeRequest request) {
        Map<String, String> versions = new HashMap<>();
        answer(request)
                .libraries()
                .forEach(library -> versions.put(
                        library.coordinates().module(), library.coordinates().version()));
        return maven().resolve(asLocked(request), versions);
    }

    /** A hash of the files of each scope that this build has resolved. */
    public Map<String, Hash> answers() {
        return Map.copyOf(Maps.transformValues(answered, libraries -> {
            Hasher hasher = new Hasher();
            libraries.forEach(library -> hasher.add(library.file().toString()));
            return hasher.finish();
        }));
    }

    /** Downloads the sources jars of those libraries that have one. They have no part in kit.lock. */
    public Map<Library, Path> sourcesOf(List<Library> libraries, List<Repository> repositories) {
        return maven().sourcesOf(libraries, repositories);
    }

    /** Resolves every scope of every project, and returns the files. */
    public Set<Library> fetchAll() {
        Set<Library> all = new HashSet<>();
        for (ProjectScopes scopes : projects.values()) {
            scopes.all().stream().filter(ScopeModel::isResolvable).forEach(scope -> all.addAll(scope.resolved()));
        }
        return all;
    }

    /** Writes kit.lock from all that {@link #fetchAll} finds and all that was resolved before it. */
    public void writeLock() throws IOException {
        int count = fetchAll().size();
        locking.write();
        logger.info("Wrote " + LockFile.NAME + " with " + count + (count == 1 ? " library." : " libraries."));
    }

    /** Throws if the command line demands a lock file, and there is none that can be read. */
    public void requireLock() {
        if (options.locking() == Locking.Mode.CHECK) {
            locking.enforced();
        }
    }

    private Hash contentOf(Path file) {
        FileStat stat = FileStat.of(file);
        return stat == null ? Hash.NONE : hashes.of(file, stat);
    }

    private synchronized MavenSetup setup() {
        if (setup == null) {
            setup = MavenSetup.of(root, properties, options.offline());
        }
        return setup;
    }

    private synchronized RequestKeys keys() {
        if (keys == null) {
            keys = new RequestKeys(setup(), kitId, this::contentOf);
        }
        return keys;
    }

    /** Loads Maven Resolver and reads settings.xml, once in a build. */
    public synchronized MavenEngine maven() {
        Repeatability.broken("has dependencies that are not resolved yet");
        if (engine == null) {
            engine = new MavenEngine(setup(), logger);
        }
        return engine;
    }

    @Override
    public synchronized void close() {
        store.close();
        if (engine != null) {
            engine.close();
        }
    }
}
