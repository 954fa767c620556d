package kit.maven.wire;

import java.io.File;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The worker's answer to a {@link Request}. */
public sealed interface Reply extends Serializable {
    /** Maven or the goal failed. */
    record Failed(String message, String trace) implements Reply {}

    /** The goal is configured with a parameter that it does not have. */
    record UnknownParameter(String name, List<String> known) implements Reply {}

    /** The goal succeeded, and left the project in this state. The text is kit's agent's report on it. */
    record Done(ProjectState state, String observed, boolean usedVersions) implements Reply {}

    /** The executions of each module, by its directory, in Maven's order. */
    record Plan(Map<File, List<PlannedGoal>> modules) implements Reply {}
}
