package kit.compiler;

import java.nio.file.Path;
import kit.api.internal.Origin;

/**
 * A jar that a {@code @Uses} brings.
 *
 * @param label how messages name it: its coordinates, or its path as it was written
 * @param contentHash changes whenever the file's bytes do
 * @param named true if the annotation names it directly; false for a transitive dependency
 */
public record UsedJar(Path file, String label, String contentHash, Origin origin, boolean named) {}
