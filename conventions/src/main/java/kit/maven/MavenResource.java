package kit.maven;

import java.util.ArrayList;
import java.util.List;
import kit.maven.wire.ProjectState;

/**
 * Which files of a directory are resources, as a POM's {@code <resource>} says.
 *
 * <pre>{@code
 * model.resources("src/main/resources", r -> r.include("*.properties").filtered());
 * }</pre>
 *
 * @since 0.2.0
 */
public final class MavenResource {
    private final List<String> includes = new ArrayList<>();
    private final List<String> excludes = new ArrayList<>();
    private String into = "";
    private boolean filtered;

    MavenResource() {}

    /** Keeps only the files that match a pattern, written as for {@link kit.api.FileTree}. By default all are kept. */
    public MavenResource include(String... patterns) {
        includes.addAll(List.of(patterns));
        return this;
    }

    /** Drops the files that match a pattern. */
    public MavenResource exclude(String... patterns) {
        excludes.addAll(List.of(patterns));
        return this;
    }

    /** Sets their directory among the classes; by default the top. */
    public MavenResource into(String path) {
        into = path;
        return this;
    }

    /** Fills in the files' placeholders from the {@link MavenModel}. By default files are copied as they are. */
    public MavenResource filtered() {
        filtered = true;
        return this;
    }

    ProjectState.Resources in(String dir) {
        return new ProjectState.Resources(dir, into, List.copyOf(includes), List.copyOf(excludes), filtered);
    }
}
