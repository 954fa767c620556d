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

    /** The same request, to be answered by the rules that this version of kit.lock was written with. */
    public ScopeRequest underLock(int version) {
        return new ScopeRequest(
                section,
                repositories,
                rule,
                forRunning,
                forced,
                excluded,
                levels,
                new Refinements(version, refinements.attributes(), refinements.substitutes(), refinements.builtHere()));
    }

    /** The same declarations, for running. */
    public ScopeRequest whenRunning() {
        return new ScopeRequest(section, repositories, rule, true, forced, excluded, levels, refinements);
    }

    /**
     * What the scope or one project declares.
     *
     * @param enforced the BOMs whose versions win over every request
     * @param excluded the patterns that apply to all of its dependencies; each edge has them too
     */
    public record Level(
            List<Requirement> edges,
            List<Requirement.ToLibrary> platforms,
            List<Requirement.ToLibrary> enforced,
            List<Requirement.ToLibrary> constraints,
            List<String> excluded) {
        public Level(List<Requirement> edges, List<Requirement.ToLibrary> platforms) {
            this(edges, platforms, List.of(), List.of(), List.of());
        }

        /** A platform counts, since its module file may name dependencies. */
        public boolean hasLibraries() {
            return !platforms.isEmpty()
                    || !enforced.isEmpty()
                    || edges.stream().anyMatch(Requirement.ToLibrary.class::isInstance);
        }
    }

    public boolean hasLibraries() {
        return levels.values().stream().anyMatch(Level::hasLibraries);
    }

    public Level level(String path) {
        return requireNonNull(levels.get(path));
    }
}
