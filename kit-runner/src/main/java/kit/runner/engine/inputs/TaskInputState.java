package kit.runner.engine.inputs;

import java.util.List;
import java.util.Map;
import kit.runner.storage.history.Fingerprint;

/**
 * A task's inputs as they are just before it runs.
 *
 * @param fingerprints by the input's name; a preparer's inputs start with its path and a space
 * @param untrackable why the fingerprints do not cover all that the task can see; each completes "because ..."
 */
public record TaskInputState(Map<String, Fingerprint> fingerprints, List<String> untrackable) {
    // Names of the inputs that are not members of the task. No field can have such a name.
    /** The task's code, and the state that the code captures. */
    public static final String CODE = "(code)";
    /** kit and the Java version. */
    public static final String TOOL = "(kit)";
    /** The checkout's directory. Present if other fingerprints left it out, and never part of a cache key. */
    public static final String LOCATION = "(location)";

    /** Present if observation is off, or if the ignored variables are not the default ones. It hashes that setting. */
    public static final String UNOBSERVED = "(unobserved)";

    /** In a record only: the run marked its outputs as partial. */
    public static final String PARTIAL = "(partial)";

    /** For a task that always runs and does not ask what changed. */
    public static final TaskInputState NOT_HASHED = new TaskInputState(Map.of(), List.of());
}
