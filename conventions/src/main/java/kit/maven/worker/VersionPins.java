package kit.maven.worker;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.maven.wire.Request;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Exclusion;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.DependencyNode;

/**
 * Makes Maven arrive at the libraries and the versions that kit chose. Only the versions that would differ become managed versions, since a managed
 * version hides a conflict from the plugins that look for one.
 */
record VersionPins(EmbeddedMaven maven, MavenSession session) {
    void apply(MavenProject project, Request.Libraries libraries)
            throws ComponentLookupException, DependencyResolutionException {
        Map<String, String> versions = libraries.versions();
        List<Artifact> found = pin(project, versions);
        Set<String> unwanted = found.stream()
                .map(VersionPins::moduleOf)
                .filter(module -> !versions.containsKey(module))
                .collect(Collectors.toCollection(TreeSet::new));
        if (!unwanted.isEmpty()) {
            project.getDependencies().removeIf(one -> unwanted.contains(one.getGroupId() + ":" + one.getArtifactId()));
            project.getDependencies().forEach(one -> unwanted.forEach(module -> exclude(one, module)));
            found = pin(project, versions);
        }
        for (Request.Needed file : libraries.files()) {
            String module = file.group() + ":" + file.name();
            if (found.stream()
                    .noneMatch(one -> moduleOf(one).equals(module)
                            && one.getClassifier().equals(file.classifier())
                            && one.getExtension().equals(file.extension()))) {
                Dependency missing = dependency(new DefaultArtifact(
                        file.group(),
                        file.name(),
                        file.classifier(),
                        file.extension(),
                        requireNonNull(versions.get(module))));
                missing.setScope(file.scope());
                exclude(missing, "*:*");
                project.getDependencies().add(missing);
            }
        }
    }

    private static String moduleOf(Artifact artifact) {
        return artifact.getGroupId() + ":" + artifact.getArtifactId();
    }

    private static void exclude(Dependency dependency, String module) {
        Exclusion exclusion = new Exclusion();
        exclusion.setGroupId(module.substring(0, module.indexOf(':')));
        exclusion.setArtifactId(module.substring(module.indexOf(':') + 1));
        dependency.addExclusion(exclusion);
    }

    private static Dependency dependency(Artifact artifact) {
        Dependency dependency = new Dependency();
        dependency.setGroupId(artifact.getGroupId());
        dependency.setArtifactId(artifact.getArtifactId());
        dependency.setType(artifact.getExtension());
        dependency.setClassifier(artifact.getClassifier().isEmpty() ? null : artifact.getClassifier());
        dependency.setVersion(artifact.getVersion());
        return dependency;
    }

    /** Returns what Maven then finds. */
    private List<Artifact> pin(MavenProject project, Map<String, String> versions)
            throws ComponentLookupException, DependencyResolutionException {
        Set<String> pinned = new HashSet<>();
        while (true) {
            DependencyNode root = maven.component(ProjectDependenciesResolver.class)
                    .resolve(new DefaultDependencyResolutionRequest(project, session.getRepositorySession())
                            .setResolutionFilter((node, parents) -> false))
                    .getDependencyGraph();
            boolean more = false;
            List<Artifact> found = below(root).toList();
            for (Artifact artifact : found) {
                String wanted = versions.get(moduleOf(artifact));
                if (wanted != null && !wanted.equals(artifact.getVersion())) {
                    Dependency pin = dependency(artifact.setVersion(wanted));
                    if (pinned.add(pin.getManagementKey())) {
                        manage(project, pin);
                        more = true;
                    }
                }
            }
            if (!more) {
                return found;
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
