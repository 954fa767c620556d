package kit.runner.resolve.graph;

import kit.runner.resolve.modules.VersionSpec;
import org.jspecify.annotations.Nullable;

/** A dependency or a constraint in one graph, from a node to whichever version of a library is selected. */
public final class Link {
    final Node from;
    final Selection to;
    final boolean isConstraint;
    /** Whether a strict version further up takes the place of the version that it asks for. */
    final boolean overridden;

    private final Edge edge;

    /** Null for a constraint, and while the library has no version. */
    @Nullable
    Node target;

    Link(Node from, Edge edge, Selection to, boolean isConstraint, boolean overridden) {
        this.from = from;
        this.edge = edge;
        this.to = to;
        this.isConstraint = isConstraint;
        this.overridden = overridden;
    }

    /** After any substitution. */
    public Edge edge() {
        return edge;
    }

    /** Null if the library has no version, or if a project stands for it. */
    public @Nullable Node target() {
        return target;
    }

    /** The selected version; empty if there is none. */
    public String version() {
        return to.version;
    }

    VersionSpec request() {
        return edge.need().version();
    }

    boolean isEnforced() {
        return from.enforced;
    }
}
