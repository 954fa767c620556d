package kit.runner.resolve.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.Logger;
import kit.api.internal.CodeFailure;
import kit.api.internal.Problem;
import kit.runner.files.Deleter;
import kit.runner.resolve.graph.DependencyTree;
import kit.runner.resolve.graph.MavenSetup;
import kit.runner.resolve.graph.Repository;
import kit.runner.resolve.graph.Resolution;
import kit.runner.resolve.graph.ScopeRequest;
import org.apache.maven.model.Model;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.DefaultModelProcessor;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.io.DefaultModelReader;
import org.apache.maven.model.superpom.DefaultSuperPomProvider;
import org.apache.maven.repository.internal.MavenRepositorySystemUtils;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifactType;
import org.eclipse.aether.deployment.DeployRequest;
import org.eclipse.aether.deployment.DeploymentException;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.installation.InstallRequest;
import org.eclipse.aether.installation.InstallationException;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.util.artifact.DefaultArtifactTypeRegistry;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;

/** Maven Resolver, set up for one build. It serves one request at a time, and downloads that one's files side by side. */
public final class MavenEngine implements AutoCloseable {
    private static final int ATTEMPTS = 3;

    private final Logger logger;
    private final Properties system = new Properties();
    private final MavenSettings settings;
    private final Components components = new Components();
    private final RepositorySystem resolver = components.get();
    private final TransferLog transfers;
    private final Map<List<Repository>, Remote> remotes = new HashMap<>();
    private final Set<String> warnings = new HashSet<>();
    private int serial;

    public MavenEngine(MavenSetup setup, Logger logger) {
        this.logger = logger;
        system.putAll(System.getProperties());
        System.getenv().forEach((name, value) -> system.put("env." + name, value));
        settings = new MavenSettings(setup, system, logger);
        transfers = new TransferLog(logger);
    }

    private DefaultRepositorySystemSession newSession(Path localRepository) {
        DefaultRepositorySystemSession session = MavenRepositorySystemUtils.newSession();
        session.setSystemProperties(system);
        session.setConfigProperty(ConfigurationProperties.USER_AGENT, "kit");
        session.setConfigProperty(ConfigurationProperties.REQUEST_TIMEOUT, 60_000);
        session.setConfigProperty(ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL, 500L);
        session.setConfigProperty(
                ConfigurationProperties.HTTP_RETRY_HANDLER_SERVICE_UNAVAILABLE, "429,500,502,503,504");
        session.setConfigProperty("aether.offline.protocols", "file");
        session.setConfigProperty("aether.dependencyCollector.impl", "bf");
        // The skipper leaves out what it expects to lose, and kit needs to see every request.
        session.setConfigProperty("aether.dependencyCollector.bf.skipper", false);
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
        session.setCache(new DefaultRepositoryCache());
        session.setTransferListener(transfers);
        settings.applyTo(session);
        session.setLocalRepositoryManager(
                resolver.newLocalRepositoryManager(session, new LocalRepository(localRepository.toFile())));
        return session;
    }

    private synchronized Remote remote(List<Repository> repositories) {
        return remotes.computeIfAbsent(repositories, declared -> {
            Observations seen = new Observations();
            return new Remote(
                    resolver,
                    newSession(settings.localRepository()).setRepositoryListener(seen),
                    settings.forReading(declared, MavenEngine::centralUrl),
                    seen);
        });
    }

    static String centralUrl() {
        Model superPom = new DefaultSuperPomProvider()
                .setModelProcessor(new DefaultModelProcessor().setModelReader(new DefaultModelReader()))
                .getSuperModel("4.0.0");
        return superPom.getRepositories().get(0).getUrl();
    }

    /** Resolves and downloads. Ranges and snapshots take the preferred versions, by {@code group:name}, where they can. */
    public synchronized DependencyTree resolve(ScopeRequest request, Map<String, String> preferred) {
        logger.debug("Resolving " + request.section());
        for (int attempt = 1; ; attempt++) {
            try {
                return resolve(request, remote(request.repositories()), preferred);
            } catch (Problem e) {
                // The cache remembers a POM that failed, and would pass over it in silence the next time.
                remotes.remove(request.repositories());
                if (attempt == ATTEMPTS
                        || !Failures.mayPass(e)
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                logger.info("A download broke off. Trying again.");
            }
        }
    }

    private DependencyTree resolve(ScopeRequest request, Remote remote, Map<String, String> preferred) {
        Mediation mediation = new Mediation(request, remote, preferred, components, String.valueOf(++serial));
        DependencyNode root = mediation.graph();
        Map<String, List<DependencyNode>> requests = Nodes.byModule(root);
        List<DependencyNode> needed = Nodes.below(root).stream()
                .filter(node -> Nodes.isWinner(node)
                        && !Artifacts.isProject(node.getArtifact())
                        && Nodes.isNeeded(node, request.forRunning()))
                .toList();
        List<ArtifactResult> results =
                remote.download(needed.stream().map(DependencyNode::getArtifact).toList());
        boolean changing = mediation.hasChangingPlatform()
                || requests.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(node -> node.getArtifact().isSnapshot()
                                || Artifacts.isRange(Nodes.requested(node))
                                || node.getVersionConstraint().getRange() != null);
        Set<Library> libraries = new LinkedHashSet<>();
        List<Path> watched = new ArrayList<>();
        for (int i = 0; i < needed.size(); i++) {
            ArtifactResult result = results.get(i);
            Exception trouble = remote.seen().troubleWithPom(needed.get(i).getArtifact());
            if (!result.isResolved() || (trouble != null && remote.session().isOffline())) {
                throw new Failures(request, remote).ofArtifact(root, needed.get(i), result.getExceptions());
            }
            Artifact artifact = result.getArtifact();
            if (trouble != null && warnings.add(artifact.toString())) {
                logger.warn("The POM of " + Artifacts.coordinates(artifact)
                        + " is missing or invalid, so what that library needs is left out.");
            }
            changing |= trouble != null;
            libraries.add(new Library(
                    Artifacts.coordinates(artifact), artifact.getFile().toPath()));
            if (!(result.getRepository() instanceof RemoteRepository)) {
                // What was installed here can be installed again, with other dependencies.
                watched.add(artifact.getFile()
                        .toPath()
                        .resolveSibling(artifact.getArtifactId() + "-" + artifact.getVersion() + ".pom"));
            }
        }
        if (changing) {
            watched.addAll(remote.seen().versionLists());
        }
        Map<String, String> reasons = new HashMap<>();
        requests.forEach((module, nodes) -> reasons.put(module, mediation.reason(module, nodes)));
        return new DependencyTree(
                Nodes.asTree(root, request.forRunning()),
                reasons,
                new Resolution(List.copyOf(libraries), changing, watched));
    }

    /** The sources jars of those libraries that have one within reach. */
    public synchronized Map<Library, Path> sourcesOf(List<Library> libraries, List<Repository> repositories) {
        List<Artifact> wanted = libraries.stream()
                .map(library -> Artifacts.of(library.coordinates().sibling("sources", "jar")))
                .distinct()
                .toList();
        Map<Coordinates, Path> files = new HashMap<>();
        remote(repositories).download(wanted).stream()
                .filter(ArtifactResult::isResolved)
                .forEach(result -> files.put(
                        Artifacts.coordinates(result.getRequest().getArtifact()),
                        result.getArtifact().getFile().toPath()));
        Map<Library, Path> found = new LinkedHashMap<>();
        libraries.forEach(
                library -> Optional.ofNullable(files.get(library.coordinates().sibling("sources", "jar")))
                        .ifPresent(file -> found.put(library, file)));
        return found;
    }

    /** The versions of {@code group:name} that the repositories list, lowest first. */
    public synchronized List<String> versionsOf(String module, List<Repository> repositories) {
        return remote(repositories).versionsIn(Artifacts.of(Coordinates.parse(module + ":[0,)@pom"))).stream()
                .map(Object::toString)
                .toList();
    }

    /** Maven's model builder, for the requests of {@link #modelRequest}. */
    public ModelBuilder modelBuilder() {
        return components.getModelBuilder();
    }

    /** A request for a pom.xml's effective model. Its parents and BOMs come from its own repositories and Maven Central. */
    public ModelBuildingRequest modelRequest(Path pom) {
        Properties ofProfiles = new Properties();
        settings.activeProfiles().forEach(profile -> ofProfiles.putAll(profile.getProperties()));
        return new DefaultModelBuildingRequest()
                .setPomFile(pom.toFile())
                .setSystemProperties(system)
                .setUserProperties(ofProfiles)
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
        if (target.equals(Repository.CENTRAL)) {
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
            session.setConfigProperty("aether.checksums.algorithms", "SHA-1,MD5,SHA-256,SHA-512");
            resolver.deploy(
                    session, new DeployRequest().setRepository(repository).setArtifacts(artifactsOf(files)));
            remotes.clear();
        } catch (DeploymentException e) {
            throw new BuildException("cannot publish: " + Failures.causeOf(e) + "\n" + Failures.adviceFor(e), e);
        } finally {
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
        resolver.shutdown();
    }
}
