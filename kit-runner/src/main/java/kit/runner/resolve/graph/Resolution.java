package kit.runner.resolve.graph;

import java.nio.file.Path;
import java.util.List;
import kit.api.Library;

/**
 * The libraries that a request came to, in classpath order. If a range or a snapshot took part, the answer is
 * {@code changing}: it ages, and it also depends on the {@code watched} local files.
 */
public record Resolution(List<Library> libraries, boolean changing, List<Path> watched) {}
