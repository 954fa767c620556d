package kit.runner.resolve.maven;

import com.google.common.base.CharMatcher;
import java.util.List;
import kit.api.BuildException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.internal.impl.LocalPathComposer;
import org.eclipse.aether.metadata.Metadata;

/**
 * Refuses coordinates that are no plain file names. Maven Resolver asks for a file's local path before it reads,
 * downloads or writes it, so this covers dependencies, parents, BOMs, relocations and the versions in metadata.
 */
record SafePaths(LocalPathComposer paths) implements LocalPathComposer {
    private static final CharMatcher SEPARATORS = CharMatcher.anyOf("/\\:").or(CharMatcher.javaIsoControl());

    /** Coordinates that would lead out of a repository. */
    static final class Refused extends BuildException {
        private static final long serialVersionUID = 1L;

        Refused(Object coordinates, String part) {
            super("the coordinates " + coordinates + " are refused, since '" + part
                    + "' could name a file outside the repository");
        }
    }

    @Override
    public String getPathForArtifact(Artifact at, boolean local) {
        check(at);
        return paths.getPathForArtifact(at, local);
    }

    @Override
    public String getPathForMetadata(Metadata at, String repositoryKey) {
        check(at, at.getGroupId(), List.of(at.getArtifactId(), at.getVersion(), at.getType()));
        return paths.getPathForMetadata(at, SEPARATORS.replaceFrom(repositoryKey, '-'));
    }

    static void check(Artifact at) {
        check(
                at,
                at.getGroupId(),
                List.of(
                        at.getArtifactId(),
                        at.getVersion(),
                        at.getBaseVersion(),
                        at.getClassifier(),
                        at.getExtension()));
    }

    private static void check(Object coordinates, String group, List<String> names) {
        // A group's dots become slashes.
        if (SEPARATORS.matchesAnyOf(group) || group.startsWith(".") || group.contains("..")) {
            throw new Refused(coordinates, group);
        }
        for (String name : names) {
            if (SEPARATORS.matchesAnyOf(name) || name.matches("\\.[. ]*")) {
                throw new Refused(coordinates, name);
            }
        }
    }
}
