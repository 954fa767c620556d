package kit.runner.resolve.data;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * All that decides a resolution. The {@code levels} hold what the scope declares, under {@link #ROOT}, and what each
 * project below it does, under that project's path. The {@code section} names it in messages and in kit.lock.
 */
public record ScopeRequest(
        String section,
        List<Repository> repositories,
        VersionRule rule,
        boolean forRunning,
        List<Requirement.ToLibrary> forced,
        List<String> excluded,
        Map<String, Level> levels,
        Refinements refinements) {
    public static final String ROOT = "";

    /** A request with no refinements. */
    public ScopeRequest(
            String section,
            List<Repository> repositories,
            VersionRule rule,
            boolean forRunning,
            List<Requirement.ToLibrary> forced,
            List<String> excluded,
            Map<String, Level> levels) {
        this(section, repositories, rule, forRunning, forced, excluded, levels, Refinements.NONE);
    }

    /** The same request, to be answered from POMs alone. */
    public ScopeRequest withoutModules() {
        return new ScopeRequest(
                section,
                repositories,
                rule,
                forRunning,
                forced,
                excluded,
                levels,
                new Refinements(false, refinements.attributes(), refinements.substitutes(), refinements.builtHere()));
    }

    /** The dependencies, the BOMs and the constraints of the scope or of one project. */
    public record Level(
            List<Requirement> edges, List<Requirement.ToLibrary> platforms, List<Requirement.ToLibrary> constraints) {
        public Level(List<Requirement> edges, List<Requirement.ToLibrary> platforms) {
            this(edges, platforms, List.of());
        }

        public boolean hasLibraries() {
            return edges.stream().anyMatch(Requirement.ToLibrary.class::isInstance);
        }
    }

    public boolean hasLibraries() {
        return levels.values().stream().anyMatch(Level::hasLibraries);
    }

    public Level level(String path) {
        return requireNonNull(levels.get(path));
    }
}
