package kit.runner.resolve.maven;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.version.Version;

/** Some repositories, with a session whose cache holds what was read from them. */
record Remote(
        RepositorySystem system,
        RepositorySystemSession session,
        List<RemoteRepository> repositories,
        ResolutionEvents seen,
        ModuleFiles files,
        Map<Artifact, ArtifactResult> downloaded) {
    /** Downloads the artifacts in parallel. Each result has its file, or the exceptions that explain why not. */
    List<ArtifactResult> download(List<Artifact> artifacts) {
        // Drop the properties: a POM's systemPath is one of them, and could name any file on this machine.
        List<Artifact> wanted = artifacts.stream()
                .map(artifact -> artifact.setProperties(Map.of()))
                .toList();
        List<Artifact> unknown = wanted.stream()
                .filter(artifact -> !downloaded.containsKey(artifact))
                .distinct()
                .toList();
        if (!unknown.isEmpty()) {
            fetch(unknown).forEach(result -> downloaded.put(result.getRequest().getArtifact(), result));
        }
        return wanted.stream()
                .map(artifact -> requireNonNull(downloaded.get(artifact)))
                .toList();
    }

    private List<ArtifactResult> fetch(List<Artifact> artifacts) {
        try {
            return system.resolveArtifacts(
                    session,
                    artifacts.stream()
                            .map(artifact -> new ArtifactRequest(artifact, repositories, ""))
                            .toList());
        } catch (ArtifactResolutionException e) {
            return e.getResults();
        }
    }

    /** The versions in the range that is the artifact's version, lowest first. See {@link ResolutionEvents#unreadList}. */
    List<Version> versionsIn(Artifact range) {
        try {
            return system.resolveVersionRange(session, new VersionRangeRequest(range, repositories, ""))
                    .getVersions();
        } catch (VersionRangeResolutionException e) {
            return List.of(); // The collector hits the same failure, and reports it with the dependency path.
        }
    }
}
