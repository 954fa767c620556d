package kit.compiler;

import java.nio.file.Path;
import kit.api.internal.Origin;

/**
 * A jar that a {@code @Uses} brings.
 *
 * @param label how messages name it: its coordinates, or its path as it was written
 * @param contentHash changes whenever the file's bytes do
 * @param named whether the annotation names it, and not only something that depends on it
 */
public record UsedJar(Path file, String label, String contentHash, Origin origin, boolean named) {}
