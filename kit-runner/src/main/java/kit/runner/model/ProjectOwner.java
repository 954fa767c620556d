package kit.runner.model;

import java.nio.file.Path;
import kit.api.internal.Origin;
import kit.api.internal.Owner;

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
        build.surroundings().warn(origin, message);
    }
}
