package kit.runner.resolve.maven;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import kit.runner.storage.http.HttpConnections;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.repository.internal.ModelCacheFactory;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.impl.ArtifactDescriptorReader;
import org.eclipse.aether.impl.ArtifactResolver;
import org.eclipse.aether.impl.RemoteRepositoryManager;
import org.eclipse.aether.impl.RepositoryEventDispatcher;
import org.eclipse.aether.impl.RepositorySystemLifecycle;
import org.eclipse.aether.impl.VersionRangeResolver;
import org.eclipse.aether.impl.VersionResolver;
import org.eclipse.aether.internal.impl.LocalPathComposer;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.spi.connector.checksum.ChecksumPolicy;
import org.eclipse.aether.spi.connector.checksum.ChecksumPolicyProvider;
import org.eclipse.aether.spi.connector.filter.RemoteRepositoryFilterSource;
import org.eclipse.aether.spi.connector.layout.RepositoryLayoutProvider;
import org.eclipse.aether.spi.connector.transport.Transporter;
import org.eclipse.aether.spi.connector.transport.TransporterFactory;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.NoTransporterException;
import org.eclipse.aether.transfer.TransferResource;
import org.eclipse.aether.transport.file.FileTransporterFactory;
import org.eclipse.aether.transport.http.ChecksumExtractor;

/**
 * Maven Resolver's usual parts, with these changes: kit's projects can be nodes of a graph, a checksum must match if there
 * is one, POMs and paths are checked, and HTTP goes through {@link HttpTransport}.
 */
final class Components extends RepositorySystemSupplier {
    /** The group of an artifact that stands for a project. No real group has brackets. */
    static final String PROJECT = "(project)";

    private final Map<String, List<Dependency>> projects = new ConcurrentHashMap<>();
    private final ModelBuilder modelBuilder = new ModelParts().newInstance();
    private final HttpConnections connections;
    private final Consumer<String> warning;

    Components(HttpConnections connections, Consumer<String> warning) {
        this.connections = connections;
        this.warning = warning;
    }

    @Override
    protected LocalPathComposer getLocalPathComposer() {
        return new SafePaths(super.getLocalPathComposer());
    }

    @Override
    protected Map<String, TransporterFactory> getTransporterFactories(Map<String, ChecksumExtractor> extractors) {
        return Map.of("kit", new TransporterFactory() {
            @Override
            public Transporter newInstance(RepositorySystemSession session, RemoteRepository repository)
                    throws NoTransporterException {
                return new Uploads(
                        repository.getProtocol().startsWith("http")
                                ? new HttpTransport(connections, session, repository, extractors.values(), warning)
                                : new FileTransporterFactory().newInstance(session, repository),
                        session);
            }

            @Override
            public float getPriority() {
                return 0;
            }
        });
    }

    /** Registers the dependencies of the project placeholder with this name and version. */
    void describeProject(String name, String version, List<Dependency> dependencies) {
        projects.put(name + " " + version, dependencies);
    }

    @Override
    protected ModelBuilder getModelBuilder() {
        return modelBuilder;
    }

    @Override
    protected ArtifactDescriptorReader getArtifactDescriptorReader(
            RemoteRepositoryManager repositories,
            VersionResolver versions,
            VersionRangeResolver ranges,
            ArtifactResolver artifacts,
            ModelBuilder models,
            RepositoryEventDispatcher events,
            ModelCacheFactory caches) {
        ArtifactDescriptorReader poms =
                super.getArtifactDescriptorReader(repositories, versions, ranges, artifacts, models, events, caches);
        return (session, request) -> {
            Artifact artifact = request.getArtifact();
            if (Artifacts.isProject(artifact)) {
                return new ArtifactDescriptorResult(request)
                        .setArtifact(artifact)
                        .setDependencies(projects.get(artifact.getArtifactId() + " " + artifact.getVersion()));
            }
            return session.getConfigProperties().get(Descriptors.KEY) instanceof Descriptors descriptors
                    ? descriptors.read(request)
                    : poms.readArtifactDescriptor(session, request);
        };
    }

    @Override
    protected Map<String, RemoteRepositoryFilterSource> getRemoteRepositoryFilterSources(
            RepositorySystemLifecycle lifecycle, RepositoryLayoutProvider layouts) {
        Map<String, RemoteRepositoryFilterSource> all =
                new HashMap<>(super.getRemoteRepositoryFilterSources(lifecycle, layouts));
        all.put("kit", session -> (GroupFilter) session.getConfigProperties().get(GroupFilter.KEY));
        return all;
    }

    @Override
    protected ChecksumPolicyProvider getChecksumPolicyProvider() {
        return new ChecksumPolicyProvider() {
            @Override
            public ChecksumPolicy newChecksumPolicy(
                    RepositorySystemSession session,
                    RemoteRepository repository,
                    TransferResource resource,
                    String policy) {
                return new MatchIfPresent();
            }

            @Override
            public String getEffectiveChecksumPolicy(RepositorySystemSession session, String one, String other) {
                return one;
            }
        };
    }

    /** Maven's own policies either accept a wrong checksum or refuse a repository that publishes none. */
    private static final class MatchIfPresent implements ChecksumPolicy {
        @Override
        public boolean onChecksumMatch(String algorithm, ChecksumKind kind) {
            return true;
        }

        @Override
        public void onChecksumMismatch(String algorithm, ChecksumKind kind, ChecksumFailureException failure)
                throws ChecksumFailureException {
            throw failure;
        }

        @Override
        public void onChecksumError(String algorithm, ChecksumKind kind, ChecksumFailureException failure)
                throws ChecksumFailureException {
            throw failure;
        }

        @Override
        public void onNoMoreChecksums() {}

        @Override
        public void onTransferRetry() {}

        @Override
        public boolean onTransferChecksumFailure(ChecksumFailureException failure) {
            return false;
        }
    }
}
