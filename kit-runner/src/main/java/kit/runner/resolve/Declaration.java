package kit.runner.resolve;

import java.util.List;
import java.util.function.Supplier;
import kit.api.Coordinates;
import kit.api.Project;
import kit.api.Provider;
import kit.api.internal.Origin;
import kit.api.internal.files.FileNode;
import kit.runner.resolve.data.VersionRule;

/** One call that added to a scope. The {@code order} is its place among all such calls of the build. */
record Declaration(int order, Origin origin, What what, List<String> exclusions) {
    /** What was added. */
    sealed interface What {}

    record OfLibraries(Supplier<List<Coordinates>> coordinates) implements What {}

    /** The feature is empty for the project's main files. */
    record OfProject(ProjectScopes project, String feature) implements What {
        /** The group and the version may be empty. */
        Coordinates coordinates() {
            Project of = project.project();
            return new Coordinates(
                    of.group().getOrElse(""), of.name(), of.version().getOrElse(""), feature, "jar");
        }
    }

    record OfFiles(FileNode files) implements What {}

    record Platform(Supplier<List<Coordinates>> boms, boolean enforced) implements What {}

    record Constraint(Coordinates library) implements What {}

    record LibraryInstead(String module, Coordinates library) implements What {}

    record ProjectInstead(String module, ProjectScopes project) implements What {}

    record Attribute(String name, Provider<String> value) implements What {}

    record Forced(Coordinates library) implements What {}

    record Excluded(String module) implements What {}

    record Rule(VersionRule rule) implements What {}
}
