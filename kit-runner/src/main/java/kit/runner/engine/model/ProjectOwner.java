package kit.runner.engine.model;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Wired;

/**
 * The owner of the properties that a project's script or conventions create. A convention's properties are locked when
 * the plan is complete ({@code locks}); those that a script creates for itself never are.
 */
record ProjectOwner(BuildModel build, Path dir, boolean locks) implements Owner {
    @Override
    public void beforeChange(String what) {
        if (locks) {
            build.requireUnlocked(what);
        }
        build.touch();
    }

    @Override
    public void warn(Origin origin, String message) {
        build.environment().warn(origin, message);
    }

    @Override
    public Wired lookUp(Path projectDir, String nameOrPath) {
        Origin mention = Origin.here();
        return visitor ->
                visitor.accept(requireNonNull(build.projectIn(projectDir)).requireTask(nameOrPath, mention));
    }
}
