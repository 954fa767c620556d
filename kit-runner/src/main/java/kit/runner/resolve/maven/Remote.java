package kit.runner.resolve.maven;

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
        ModuleFiles files) {
    /** Downloads the artifacts in parallel. Each result has its file, or the exceptions that explain why not. */
    List<ArtifactResult> download(List<Artifact> artifacts) {
        try {
            return system.resolveArtifacts(
                    session,
                    artifacts.stream()
                            // Drop the properties: a POM's systemPath is one of them, and could name any file on this
                            // machine.
                            .map(artifact -> new ArtifactRequest(artifact.setProperties(Map.of()), repositories, ""))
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
