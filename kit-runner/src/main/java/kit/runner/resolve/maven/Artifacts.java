package kit.runner.resolve.maven;

import java.util.List;
import kit.api.Coordinates;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.Exclusion;

/** Converts between kit's names for things and Maven Resolver's. */
final class Artifacts {
    private Artifacts() {}

    static Artifact of(Coordinates at) {
        return new DefaultArtifact(at.group(), at.name(), at.classifier(), at.extension(), at.version());
    }

    static Coordinates coordinates(Artifact artifact) {
        return new Coordinates(
                artifact.getGroupId(),
                artifact.getArtifactId(),
                artifact.getVersion(),
                artifact.getClassifier(),
                artifact.getExtension());
    }

    static String module(Artifact artifact) {
        return artifact.getGroupId() + ":" + artifact.getArtifactId();
    }

    /**
     * The placeholder artifact for a project. Its name is the project's path with slashes, since colons separate
     * coordinates.
     */
    static Artifact ofProject(String path, String version) {
        return new DefaultArtifact(Components.PROJECT, path.replace(':', '/'), "", "jar", version);
    }

    static boolean isProject(Artifact artifact) {
        return artifact.getGroupId().equals(Components.PROJECT);
    }

    static String projectPath(Artifact artifact) {
        return artifact.getArtifactId().replace('/', ':');
    }

    static boolean isRange(String version) {
        return version.startsWith("[") || version.startsWith("(");
    }

    static List<Exclusion> exclusions(List<String> patterns) {
        return patterns.stream()
                .map(pattern -> pattern.split(":", 2))
                .map(parts -> new Exclusion(parts[0], parts[1], "*", "*"))
                .toList();
    }
}
