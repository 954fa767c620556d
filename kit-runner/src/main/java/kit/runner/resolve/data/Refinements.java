package kit.runner.resolve.data;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import kit.api.Coordinates;

/**
 * What a request says beyond Maven's model.
 *
 * @param rules the version of kit.lock whose rules apply, where the highest version wins: 1 has Maven's graph and order of versions,
 *     2 adds Gradle Module Metadata, and 3 is Gradle's
 * @param attributes what the scope wants of the libraries' variants
 * @param substitutes the library that stands for each {@code group:name}
 * @param builtHere each {@code group:name} that a project stands for; the resolution names those that it met
 */
public record Refinements(
        int rules, Map<String, String> attributes, Map<String, Coordinates> substitutes, Set<String> builtHere) {
    public static final int CURRENT_RULES = 3;
    public static final Refinements NONE = new Refinements(CURRENT_RULES, Map.of(), Map.of(), Set.of());

    public Refinements {
        attributes = new TreeMap<>(attributes);
        substitutes = new TreeMap<>(substitutes);
        builtHere = new TreeSet<>(builtHere);
    }
}
