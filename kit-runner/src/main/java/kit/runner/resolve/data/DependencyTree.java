package kit.runner.resolve.data;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A resolution with its explanation: what requested each library, and by {@code group:name} why each version won. */
public record DependencyTree(Supplier<List<Node>> roots, Supplier<Map<String, String>> reasons, Resolution resolution) {
    /**
     * One request. The {@code module} is {@code group:name}, or "project :path" with no versions. The {@code suffix} is a
     * classifier and extension as coordinates spell them. A node is {@code repeated} if another has its children.
     */
    public record Node(
            String module, String requested, String selected, String suffix, boolean repeated, List<Node> children) {}
}
