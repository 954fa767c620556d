package kit.jvm.compile;

import java.io.Serializable;
import java.util.List;
import kit.api.InputChanges;

/**
 * What changed since the last good compile.
 *
 * @param classpath the changes to the classpath's API
 */
public record Edits(List<InputChanges.Change> sources, List<InputChanges.Change> classpath) implements Serializable {}
