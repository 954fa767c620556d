package kit.runner.resolve.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import kit.api.BuildException;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.deployment.DeployRequest;
import org.eclipse.aether.deployment.DeploymentException;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Uploads one publication. The session's local repository must be empty, so that all it finds comes from the target. */
record Deployment(
        RepositorySystem system,
        DefaultRepositorySystemSession session,
        RemoteRepository target,
        Consumer<String> warning) {
    void upload(List<Artifact> files) throws IOException {
        try {
            system.deploy(session, new DeployRequest().setRepository(target).setArtifacts(withoutReplacing(files)));
            Optional<Exception> refused = Uploads.firstFailure(session);
            if (refused.isPresent()) {
                throw new DeploymentException("a checksum was refused", refused.get());
            }
        } catch (DeploymentException e) {
            throw failure(e);
        }
    }

    private BuildException failure(Exception cause) {
        return new BuildException(
                "cannot publish: " + ResolutionFailures.causeOf(cause, target.getUrl()) + "\n"
                        + ResolutionFailures.adviceFor(cause),
                cause);
    }

    /** Throws if the target has a file of this release with other bytes. A signature is new each time, so one that is there stays. */
    private List<Artifact> withoutReplacing(List<Artifact> files) throws IOException {
        List<Artifact> upload = new ArrayList<>();
        for (Artifact file : files) {
            Optional<Path> there = file.isSnapshot() ? Optional.empty() : published(file);
            boolean differs = there.isPresent()
                    && Files.mismatch(there.get(), file.getFile().toPath()) >= 0;
            if (differs && !file.getExtension().endsWith(".asc")) {
                throw new BuildException(target.getUrl() + " already has " + Artifacts.module(file) + ":"
                        + file.getVersion() + ", and its " + there.orElseThrow().getFileName()
                        + " has other bytes\nA release never changes, so nothing was published. Use a new version.");
            }
            if (!differs) {
                upload.add(file);
            }
        }
        return upload;
    }

    private Optional<Path> published(Artifact file) {
        try {
            return Optional.of(
                    system.resolveArtifact(session, new ArtifactRequest(file.setFile(null), List.of(target), ""))
                            .getArtifact()
                            .getFile()
                            .toPath());
        } catch (ArtifactResolutionException e) {
            for (Exception cause : e.getResult().getExceptions()) {
                if (ResolutionFailures.isFailedTransfer(cause)) {
                    int status = ResolutionFailures.statusOf(cause);
                    // A staging service may take uploads only. A server that is merely busy must not pass for one.
                    if (!List.of(400, 401, 403, 405, 501).contains(status)) {
                        throw failure(cause);
                    }
                    warning.accept(target.getUrl()
                            + " refuses downloads, so kit cannot tell whether it already has this release.");
                }
            }
            return Optional.empty();
        }
    }
}
