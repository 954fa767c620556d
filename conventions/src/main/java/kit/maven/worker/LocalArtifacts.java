package kit.maven.worker;

import java.io.File;
import java.util.List;
import kit.maven.wire.Request;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.WorkspaceReader;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.jspecify.annotations.Nullable;

/** Gives Maven the jars and POMs of the build's other projects. */
record LocalArtifacts(Request.Libraries libraries) implements WorkspaceReader {
    @Override
    public WorkspaceRepository getRepository() {
        return new WorkspaceRepository("kit", libraries.key());
    }

    @Override
    public @Nullable File findArtifact(Artifact artifact) {
        File pom = libraries.local().get(artifact.getGroupId() + ":" + artifact.getArtifactId() + ":pom");
        // A plugin may ask for an earlier release of one of the projects.
        return pom == null
                        || !artifact.getClassifier().isEmpty()
                        || findVersions(artifact).isEmpty()
                ? null
                : libraries
                        .local()
                        .get(artifact.getGroupId() + ":" + artifact.getArtifactId() + ":" + artifact.getExtension());
    }

    @Override
    public List<String> findVersions(Artifact artifact) {
        String module = artifact.getGroupId() + ":" + artifact.getArtifactId();
        return libraries.local().containsKey(module + ":pom")
                        && artifact.getBaseVersion().equals(libraries.versions().get(module))
                ? List.of(artifact.getBaseVersion())
                : List.of();
    }
}
