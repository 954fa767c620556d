package kit.runner.resolve.maven;

import java.util.List;
import kit.api.Coordinates;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.Exclusion;

/** Converts between kit's names for things and Maven Resolver's. */
final class Artifacts {
    /** The version of a dependency that leaves it to a platform or to another request. */
    static final String NO_VERSION = "0-none";

    /** Starts a classifier that kit made up, to keep a node apart from the library's ordinary one. */
    static final String SELECTION = "~";

    private static final String BUILT_HERE = SELECTION + "project";

    private Artifacts() {}

    static boolean isSelection(Artifact artifact) {
        return artifact.getClassifier().startsWith(SELECTION);
    }

    /** Without a classifier that kit made up. */
    static Artifact plain(Artifact artifact) {
        return isSelection(artifact) ? of(coordinates(artifact)) : artifact;
    }

    /** The placeholder for a library that is replaced by a project. */
    static Artifact builtHere(Artifact library) {
        return new DefaultArtifact(library.getGroupId(), library.getArtifactId(), BUILT_HERE, "jar", NO_VERSION);
    }

    static boolean isBuiltHere(Artifact artifact) {
        return artifact.getClassifier().equals(BUILT_HERE);
    }

    static Artifact of(Coordinates at) {
        return new DefaultArtifact(at.group(), at.name(), at.classifier(), at.extension(), at.version());
    }

    static Coordinates coordinates(Artifact artifact) {
        return new Coordinates(
                artifact.getGroupId(),
                artifact.getArtifactId(),
                artifact.getVersion(),
                isSelection(artifact) ? "" : artifact.getClassifier(),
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
