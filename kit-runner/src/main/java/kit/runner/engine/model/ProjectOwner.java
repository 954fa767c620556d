package kit.runner.engine.model;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Wired;

/**
 * Owns the settings made by a project's script or conventions. A convention's lock with the plan; a script's loose
 * properties are its own affair.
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
