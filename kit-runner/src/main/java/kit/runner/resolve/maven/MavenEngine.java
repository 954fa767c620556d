package kit.runner.resolve.maven;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.Logger;
import kit.api.Repositories;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.platform.Deleter;
import kit.api.platform.Platform;
import kit.net.Http;
import kit.runner.resolve.data.About;
import kit.runner.resolve.data.DependencyTree;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.data.Refinements;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Resolution;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.storage.http.HttpConnections;
import kit.runner.storage.http.PlainRequests;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.repository.internal.ArtifactDescriptorReaderDelegate;
import org.apache.maven.repository.internal.MavenRepositorySystemUtils;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifactType;
import org.eclipse.aether.installation.InstallRequest;
import org.eclipse.aether.installation.InstallationException;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.util.artifact.DefaultArtifactTypeRegistry;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;
import org.eclipse.aether.version.Version;

/** Maven Resolver, set up for one build. It serves one request at a time, and downloads its files in parallel. */
public final class MavenEngine implements AutoCloseable {
    private static final int ATTEMPTS = 3;
    private static final String CHECKSUMS = "aether.checksums.algorithms";

    private final Logger logger;
    private final Properties system;
    private final MavenSettings settings;
    private final HttpConnections connections;
    private final Components components;
    private final RepositorySystem resolver;
    private final TransferLog transfers;
    private final Map<List<Repository>, Remote> remotes = new HashMap<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final ExecutorService prefetching = Executors.newFixedThreadPool(
            5,
            new ThreadFactoryBuilder()
                    .setNameFormat("kit-metadata-%d")
                    .setDaemon(true)
                    .build());
    private int serial;

    public MavenEngine(MavenSetup setup, Logger logger) {
        this(setup, systemProperties(), logger);
    }

    MavenEngine(MavenSetup setup, Properties system, Logger logger) {
        this.logger = logger;
        this.system = system;
        settings = new MavenSettings(setup, system, this::warnOnce);
        transfers = new TransferLog(logger);
        connections = new HttpConnections(system);
        components = new Components(connections, this::warnOnce);
        resolver = components.get();
    }

    private static Properties systemProperties() {
        Properties system = new Properties();
        system.putAll(System.getProperties());
        System.getenv().forEach((name, value) -> system.put("env." + Platform.variableName(name), value));
        return system;
    }

    /** Throws a {@link BuildException} if the build is offline. */
    public Http http() {
        if (settings.isOffline()) {
            throw new BuildException("cannot reach a server while the build is offline\nLeave out --offline.");
        }
        return new PlainRequests(connections);
    }

    private void warnOnce(String message) {
        if (warned.add(message)) {
            logger.warn(message);
        }
    }

    private DefaultRepositorySystemSession newSession(Path localRepository) {
        DefaultRepositorySystemSession session = MavenRepositorySystemUtils.newSession();
        session.setSystemProperties(system);
        session.setConfigProperty("aether.offline.protocols", "file");

        // A snapshot's file keeps its timestamp, so that what a stored answer names never changes.
        session.setConfigProperty("aether.artifactResolver.snapshotNormalization", false);
        system.stringPropertyNames().stream()
                .filter(name -> name.startsWith("aether."))
                .forEach(name -> session.setConfigProperty(name, system.getProperty(name)));
        if (session.getArtifactTypeRegistry() instanceof DefaultArtifactTypeRegistry types) {
            types.add(new DefaultArtifactType("bundle", "jar", "", "java"));
        }
        session.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(true, true));
        session.setIgnoreArtifactDescriptorRepositories(true);
        session.setConfigProperty(ArtifactDescriptorReaderDelegate.class.getName(), new ModuleFiles.KeepingModel());
        session.setCache(new DefaultRepositoryCache());
        session.setTransferListener(transfers);
        settings.applyTo(session);
        session.setLocalRepositoryManager(new CheckedLocalRepository(
                resolver.newLocalRepositoryManager(session, new LocalRepository(localRepository.toFile())),
                this::warnOnce));
        return session;
    }

    private synchronized Remote remote(List<Repository> repositories) {
        return remotes.computeIfAbsent(repositories, declared -> {
            ResolutionEvents seen = new ResolutionEvents(this::warnOnce);
            DefaultRepositorySystemSession session =
                    newSession(settings.localRepository()).setRepositoryListener(seen);
            if (!declared.stream().allMatch(one -> one.groups().equals(Repository.Groups.ALL))) {
                session.setConfigProperty(GroupFilter.KEY, new GroupFilter(declared));
            }
            return new Remote(
                    resolver,
                    session,
                    settings.forReading(declared),
                    seen,
                    new ModuleFiles(prefetching),
                    new ConcurrentHashMap<>());
        });
    }

    /** Resolves and downloads. Ranges and snapshots take the preferred versions, by {@code group:name}, where they can. */
    public synchronized DependencyTree resolve(ScopeRequest request, Map<String, String> preferred) {
        logger.debug("Resolving " + request.section());
        for (int attempt = 1; ; attempt++) {
            try {
                return resolveOrExplain(request, remote(request.repositories()), preferred);
            } catch (Problem e) {
                // The session's cache remembers a POM that failed, and would skip it next time without reporting the
                // failure.
                remotes.remove(request.repositories());
                if (attempt == ATTEMPTS
                        || !ResolutionFailures.isTransient(e)
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                logger.info("A download broke off. Trying again.");
            }
        }
    }

    /**
     * Resolves the request. If a repository's version list could not be read, that is reported instead of the result
     * or of any other failure.
     */
    private DependencyTree resolveOrExplain(ScopeRequest request, Remote remote, Map<String, String> preferred) {
        ResolutionFailures failures = new ResolutionFailures(request, remote);
        DependencyTree tree;
        try {
            tree = resolve(request, remote, preferred);
        } catch (Problem e) {
            throw remote.seen().unreadList().map(failures::ofList).orElse(e);
        } catch (SafePaths.Refused | CheckedLocalRepository.Damaged e) {
            throw new Problem(Origin.UNKNOWN, "cannot resolve " + request.section() + ": " + e.getMessage());
        } catch (StackOverflowError e) {
            throw new Problem(
                    Origin.UNKNOWN,
                    "cannot resolve " + request.section() + ": its POMs or their properties are nested too deeply");
        }
        Optional<ResolutionEvents.UnreadList> unread = remote.seen().unreadList();
        if (unread.isPresent()) {
            throw failures.ofList(unread.get());
        }
        return tree;
    }

    private DependencyTree resolve(ScopeRequest request, Remote remote, Map<String, String> preferred) {
        Collected graph =
                request.rule() == VersionRule.HIGHEST && request.refinements().rules() == Refinements.CURRENT_RULES
                        ? new HighestVersions(request, remote, preferred).collect()
                        : new Mediation(request, remote, preferred, components, String.valueOf(++serial)).collect();
        // Offline, the versions on this machine may be only some of those that exist.
        Duration lifetime = remote.session().isOffline() ? Duration.ZERO : settings.updateInterval();
        Resolution resolution = new Downloads(request, remote, graph).resolution(lifetime);
        return new DependencyTree(() -> Nodes.asTree(graph.root(), request.forRunning()), graph.reasons(), resolution);
    }

    /** What the POM of a resolved library says. */
    public synchronized About about(Library library, List<Repository> repositories) {
        Remote remote = remote(repositories);
        return ModuleFiles.about(
                CodeFailure.call(() -> remote.files().pom(remote, Artifacts.of(library.coordinates()))));
    }

    /** Downloads the sources jars of the libraries that have one. */
    public synchronized Map<Library, Path> sourcesOf(List<Library> libraries, List<Repository> repositories) {
        Map<Coordinates, Path> files = thoseThatExist(
                libraries.stream()
                        .map(library -> library.coordinates().sibling("sources", "jar"))
                        .toList(),
                repositories,
                "sources");
        Map<Library, Path> found = new LinkedHashMap<>();
        libraries.forEach(
                library -> Optional.ofNullable(files.get(library.coordinates().sibling("sources", "jar")))
                        .ifPresent(file -> found.put(library, file)));
        return found;
    }

    /** Downloads those of the files that the repositories have. A warning for a failed download says {@code what} they are. */
    public synchronized Map<Coordinates, Path> thoseThatExist(
            List<Coordinates> wanted, List<Repository> repositories, String what) {
        List<ArtifactResult> results = remote(repositories)
                .download(wanted.stream().distinct().map(Artifacts::of).toList());
        results.stream()
                .filter(result -> !result.isResolved())
                .flatMap(result -> result.getExceptions().stream())
                .filter(ResolutionFailures::isFailedTransfer)
                .forEach(failure ->
                        warnOnce("Some " + what + " could not be downloaded: " + ResolutionFailures.causeOf(failure)));
        if (remote(repositories).seen().unreadList().isPresent()
                || results.stream()
                        .flatMap(result -> result.getExceptions().stream())
                        .anyMatch(ResolutionFailures::isFailedTransfer)) {
            // A failure here must not count against a later resolution.
            remotes.remove(repositories);
        }
        Map<Coordinates, Path> files = new HashMap<>();
        results.stream()
                .filter(ArtifactResult::isResolved)
                .forEach(result -> files.put(
                        Artifacts.coordinates(result.getRequest().getArtifact()),
                        result.getArtifact().getFile().toPath()));
        return files;
    }

    /** The versions of {@code group:name} that the repositories list, lowest first. */
    public synchronized List<String> versionsOf(String module, List<Repository> repositories) {
        Remote remote = remote(repositories);
        List<Version> versions = remote.versionsIn(Artifacts.of(Coordinates.parse(module + ":[0,)@pom")));
        Optional<ResolutionEvents.UnreadList> unread = remote.seen().unreadList();
        if (unread.isPresent()) {
            remotes.remove(repositories);
            throw new BuildException(ResolutionFailures.describe(unread.get()));
        }
        return versions.stream().map(Version::toString).toList();
    }

    public Repositories.Access access(List<Repository> repositories) {
        return settings.access(repositories);
    }

    /** Maven's model builder, for the requests of {@link #modelRequest}. */
    public ModelBuilder modelBuilder() {
        return components.getModelBuilder();
    }

    /** The properties of the active profiles in settings.xml. */
    public Properties profileProperties() {
        return settings.profileProperties();
    }

    /** A request for a pom.xml's effective model. Its parents and BOMs come from its own repositories and Maven Central. */
    public ModelBuildingRequest modelRequest(Path pom) {
        return new DefaultModelBuildingRequest()
                .setPomFile(pom.toFile())
                .setSystemProperties(system)
                .setUserProperties(settings.profileProperties())
                .setActiveProfileIds(settings.listedProfiles())
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                .setProcessPlugins(true)
                .setModelResolver(new PomResolver(this::remote, List.of(Repository.CENTRAL)));
    }

    public synchronized void install(List<Library> files) {
        try {
            resolver.install(
                    newSession(settings.localRepository()), new InstallRequest().setArtifacts(artifactsOf(files)));
            remotes.clear();
        } catch (InstallationException e) {
            throw new BuildException("cannot install into " + settings.localRepository() + ": " + e.getMessage(), e);
        }
    }

    public synchronized void deploy(Repository target, List<Library> files) {
        if (target.url().isEmpty()) {
            throw new BuildException(
                    "Maven Central takes no uploads at the address that it is read from\nGive the URL of its publishing service.");
        }
        RemoteRepository repository = settings.forWriting(target);
        // The metadata is merged in the local repository. An empty one has none left over from another target.
        Path scratch = CodeFailure.call(() -> Files.createTempDirectory("kit-deploy"));
        try {
            DefaultRepositorySystemSession session = newSession(scratch);
            if (session.isOffline() && !repository.getProtocol().equals("file")) {
                throw new BuildException(
                        "cannot publish to " + target + " while the build is offline\nLeave out --offline.");
            }
            session.setConfigProperty(CHECKSUMS, system.getProperty(CHECKSUMS, "SHA-1,MD5,SHA-256,SHA-512"));
            new Deployment(resolver, session, repository, this::warnOnce).upload(artifactsOf(files));
        } catch (IOException e) {
            throw new BuildException("cannot publish: " + e, e);
        } finally {
            remotes.clear();
            Deleter.deleteTree(scratch);
        }
    }

    private static List<Artifact> artifactsOf(List<Library> files) {
        return files.stream()
                .map(library -> Artifacts.of(
                                Coordinates.parse(library.coordinates().toString()))
                        .setFile(library.file().toFile()))
                .toList();
    }

    @Override
    public void close() {
        transfers.cancel();
        prefetching.shutdownNow();
        resolver.shutdown();
        connections.close();
    }
}
