package kit.runner.resolve.graph;

import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** The libraries that some {@code group:name} patterns leave out. Either part of a pattern may be {@code *}. */
public record Excluded(Set<String> patterns) {
    public static final Excluded NOTHING = new Excluded(Set.of());

    public static Excluded of(Collection<String> patterns) {
        return patterns.isEmpty() ? NOTHING : new Excluded(Set.copyOf(patterns));
    }

    /** Whether {@code group:name} is left out or, for a pattern, all that it matches. */
    public boolean has(String module) {
        if (patterns.isEmpty()) {
            return false;
        }
        int colon = module.indexOf(':');
        return patterns.contains(module)
                || patterns.contains("*:*")
                || patterns.contains(module.substring(0, colon + 1) + "*")
                || patterns.contains("*" + module.substring(colon));
    }

    /** What either leaves out: the exclusions along one path. */
    public Excluded or(Excluded other) {
        if (patterns.containsAll(other.patterns)) {
            return this;
        }
        return patterns.isEmpty() ? other : of(Sets.union(patterns, other.patterns));
    }

    /** What both leave out: the exclusions of two paths to one library. It is this very object if the other leaves out no less. */
    public Excluded and(Excluded other) {
        if (patterns.stream().allMatch(other::has)) {
            return this;
        }
        Set<String> both = new HashSet<>();
        addShared(other, both);
        other.addShared(this, both);
        return of(both);
    }

    private void addShared(Excluded other, Set<String> both) {
        for (String pattern : patterns) {
            if (other.has(pattern)) {
                both.add(pattern);
            } else if (pattern.endsWith(":*")) {
                other.patterns.stream()
                        .filter(ofAnyGroup -> ofAnyGroup.startsWith("*:"))
                        .forEach(ofAnyGroup ->
                                both.add(pattern.substring(0, pattern.length() - 1) + ofAnyGroup.substring(2)));
            }
        }
    }
}
