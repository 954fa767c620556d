package kit.maven.wire;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The parts of a Maven project that goals change for later ones. Paths are absolute.
 *
 * @param archive the project's main artifact; empty if it has none yet
 * @param pom the POM that is packed and published
 */
public record ProjectState(
        Sources main,
        Sources tests,
        Map<String, String> properties,
        String archive,
        String pom,
        List<Attached> attached)
        implements Serializable {
    /** The source roots and the resources of the product or of its tests. */
    public record Sources(List<String> roots, List<Resources> resources) implements Serializable {
        public static final Sources NONE = new Sources(List.of(), List.of());
    }

    /** A directory of resources. {@code into} is their place among the classes. */
    public record Resources(String dir, String into, List<String> includes, List<String> excludes, boolean filtered)
            implements Serializable {}

    /** An artifact beside the main one. The classifier may be empty. */
    public record Attached(String classifier, String extension, String file) implements Serializable {}
}
