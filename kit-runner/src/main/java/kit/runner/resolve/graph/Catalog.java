package kit.runner.resolve.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the repositories hold. */
public interface Catalog {
    /** The versions of {@code group:name}, in any order. */
    List<String> versions(String module);

    /** The version that kit.lock has for {@code group:name}, if any. */
    @Nullable
    String locked(String module);

    /** Says that the version will probably be asked for, so that its download can start. */
    void expect(String module, String version);

    /** The variant that the edge asks for. One that cannot be read has no dependencies, and counts only if its version wins. */
    Part part(Edge edge, String version);
}
