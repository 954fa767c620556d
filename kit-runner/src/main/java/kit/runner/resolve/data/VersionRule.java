package kit.runner.resolve.data;

/** How one of several requested versions of a library is chosen. */
public enum VersionRule {
    /** The highest that anything requests, a platform included. */
    HIGHEST,
    /** Maven's rule: the request nearest to the scope, then the first. A platform overrides all but the scope's own. */
    NEAREST,
    /** As {@link #NEAREST}, with the first library as the root of the graph, which is how Maven resolves a plugin. */
    PLUGIN
}
