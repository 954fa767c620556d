package kit.runner.resolve.maven;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.eclipse.aether.AbstractRepositoryListener;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.metadata.Metadata;
import org.eclipse.aether.repository.ArtifactRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.jspecify.annotations.Nullable;

/**
 * What Maven Resolver tells only its listeners: the POMs, version lists and repositories that it went on without, and the
 * local files that list versions.
 */
final class ResolutionEvents extends AbstractRepositoryListener {
    private final Map<String, Exception> unusablePoms = new ConcurrentHashMap<>();
    private final Set<Path> versionLists = ConcurrentHashMap.newKeySet();
    private final Queue<UnreadList> unreadLists = new ConcurrentLinkedQueue<>();
    private final Map<String, Exception> failedDownloads = new ConcurrentHashMap<>();
    private final Consumer<String> warning;

    /** The versions of {@code group:name} that a repository has are unknown. */
    record UnreadList(String module, ArtifactRepository repository, Exception cause) {}

    ResolutionEvents(Consumer<String> warning) {
        this.warning = warning;
    }

    @Override
    public void artifactDownloaded(RepositoryEvent event) {
        if (event.getException() != null && ResolutionFailures.isFailedTransfer(event.getException())) {
            failedDownloads.put(event.getArtifact().toString(), event.getException());
        }
    }

    /** A fixed version is the same file in every repository, so the next one may stand in for one that fails. */
    @Override
    public void artifactResolved(RepositoryEvent event) {
        Exception failure = failedDownloads.remove(event.getArtifact().toString());
        if (failure != null && event.getFile() != null) {
            warning.accept("A repository failed, so a later one was used: " + ResolutionFailures.causeOf(failure));
        }
    }

    @Override
    public void metadataResolved(RepositoryEvent event) {
        if (event.getException() != null && ResolutionFailures.isFailedTransfer(event.getException())) {
            metadataInvalid(event);
        }
    }

    @Override
    public void metadataInvalid(RepositoryEvent event) {
        Metadata list = event.getMetadata();
        unreadLists.add(new UnreadList(
                list.getGroupId() + ":" + list.getArtifactId(), event.getRepository(), event.getException()));
    }

    Optional<UnreadList> unreadList() {
        return Optional.ofNullable(unreadLists.peek());
    }

    @Override
    public void artifactDescriptorMissing(RepositoryEvent event) {
        unusablePoms.put(keyOf(event.getArtifact()), event.getException());
    }

    @Override
    public void artifactDescriptorInvalid(RepositoryEvent event) {
        artifactDescriptorMissing(event);
    }

    @Override
    public void metadataResolving(RepositoryEvent event) {
        Metadata metadata = event.getMetadata();
        if (!(event.getRepository() instanceof RemoteRepository remote)) {
            versionLists.add(event.getSession()
                    .getLocalRepository()
                    .getBasedir()
                    .toPath()
                    .resolve(event.getSession().getLocalRepositoryManager().getPathForLocalMetadata(metadata)));
        } else if (remote.getProtocol().equals("file")) {
            versionLists.add(Path.of(URI.create(remote.getUrl()))
                    .resolve(metadata.getGroupId().replace('.', '/'))
                    .resolve(metadata.getArtifactId())
                    .resolve(metadata.getVersion())
                    .resolve(metadata.getType()));
        }
    }

    /** Why the artifact's POM is missing or invalid; null if it is neither. */
    @Nullable
    Exception troubleWithPom(Artifact artifact) {
        return unusablePoms.get(keyOf(artifact));
    }

    List<Path> versionLists() {
        return versionLists.stream().sorted().toList();
    }

    private static String keyOf(Artifact artifact) {
        return Artifacts.module(artifact) + ":" + artifact.getBaseVersion();
    }
}
