package kit.runner.resolve.data;

import java.util.List;
import kit.api.DependencyScope;

/** What a POM says of its library, with what it inherits. A part that it does not give is empty. */
public record About(String packaging, String name, String url, List<DependencyScope.License> licenses) {
    /** For a library without a POM. */
    public static final About UNKNOWN = new About("jar", "", "", List.of());
}
