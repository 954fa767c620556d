package kit.runner.tooling.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.maven.wire.PlannedGoal;

/** Gives what {@code mvn verify} would run in each module. */
public interface Plans {
    /**
     * The goals by the module's directory.
     *
     * @throws BuildException if Maven cannot be downloaded, or cannot make a plan
     */
    Map<Path, List<PlannedGoal>> of(MavenOptions options);
}
