package kit.maven.worker;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.DependencyNode;

/**
 * Makes Maven choose the versions that kit chose. Only those that would differ become managed versions, since a managed
 * version hides a conflict from the plugins that look for one.
 */
record VersionPins(EmbeddedMaven maven, MavenSession session) {
    void apply(MavenProject project, Map<String, String> versions)
            throws ComponentLookupException, DependencyResolutionException {
        Set<String> pinned = new HashSet<>();
        boolean more = true;
        while (more) {
            DependencyNode root = maven.component(ProjectDependenciesResolver.class)
                    .resolve(new DefaultDependencyResolutionRequest(project, session.getRepositorySession())
                            .setResolutionFilter((node, parents) -> false))
                    .getDependencyGraph();
            more = false;
            for (Artifact artifact : below(root).toList()) {
                String wanted = versions.get(artifact.getGroupId() + ":" + artifact.getArtifactId());
                if (wanted != null && !wanted.equals(artifact.getVersion())) {
                    Dependency pin = new Dependency();
                    pin.setGroupId(artifact.getGroupId());
                    pin.setArtifactId(artifact.getArtifactId());
                    pin.setType(artifact.getExtension());
                    pin.setClassifier(artifact.getClassifier().isEmpty() ? null : artifact.getClassifier());
                    pin.setVersion(wanted);
                    if (pinned.add(pin.getManagementKey())) {
                        manage(project, pin);
                        more = true;
                    }
                }
            }
        }
    }

    private static Stream<Artifact> below(DependencyNode parent) {
        return parent.getChildren().stream()
                .flatMap(child -> Stream.concat(Stream.of(child.getArtifact()), below(child)));
    }

    /** The first entry for a library counts. */
    private static void manage(MavenProject project, Dependency pin) {
        if (project.getDependencyManagement() == null) {
            project.getModel().setDependencyManagement(new DependencyManagement());
        }
        project.getDependencyManagement().getDependencies().add(0, pin);
    }
}
