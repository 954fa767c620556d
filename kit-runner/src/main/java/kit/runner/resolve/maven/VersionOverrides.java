package kit.runner.resolve.maven;

import java.util.function.UnaryOperator;
import org.eclipse.aether.collection.DependencyCollectionContext;
import org.eclipse.aether.collection.DependencyManagement;
import org.eclipse.aether.collection.DependencyManager;
import org.eclipse.aether.graph.Dependency;
import org.jspecify.annotations.Nullable;

/**
 * Lets kit override each dependency's version and exclusions as it is collected, after Maven's own management, if any.
 */
record VersionOverrides(@Nullable DependencyManager first, UnaryOperator<Dependency> decide)
        implements DependencyManager {
    @Override
    public @Nullable DependencyManagement manageDependency(Dependency dependency) {
        if (Artifacts.isProject(dependency.getArtifact())) {
            return null;
        }
        DependencyManagement management = first == null ? null : first.manageDependency(dependency);
        Dependency managed = management == null || management.getVersion() == null
                ? dependency
                : dependency.setArtifact(dependency.getArtifact().setVersion(management.getVersion()));
        Dependency decided = decide.apply(managed);
        if (decided.equals(managed)) {
            return management;
        }
        management = management == null ? new DependencyManagement() : management;
        if (!managed.getExclusions().containsAll(decided.getExclusions())) {
            management.setExclusions(decided.getExclusions());
        }
        return management.setVersion(decided.getArtifact().getVersion());
    }

    @Override
    public DependencyManager deriveChildManager(DependencyCollectionContext context) {
        return first == null ? this : new VersionOverrides(first.deriveChildManager(context), decide);
    }
}
