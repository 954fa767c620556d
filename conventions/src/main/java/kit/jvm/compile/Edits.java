package kit.jvm.compile;

import java.util.List;
import kit.api.InputChanges;

/**
 * What changed since the last good compile.
 *
 * @param classpath the changes to the classpath's API
 * @param startOver deletes that compile's outputs
 */
public record Edits(List<InputChanges.Change> sources, List<InputChanges.Change> classpath, Runnable startOver) {}
