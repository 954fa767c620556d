package kit.runner.resolve.data;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import kit.api.Coordinates;

/**
 * What a request says beyond Maven's model.
 *
 * @param readsModules whether Gradle Module Metadata counts, where the highest version wins
 * @param attributes what the scope wants of the libraries' variants
 * @param substitutes the library that stands for each {@code group:name}
 * @param builtHere each {@code group:name} that a project stands for; the resolution names those that it met
 */
public record Refinements(
        boolean readsModules,
        Map<String, String> attributes,
        Map<String, Coordinates> substitutes,
        Set<String> builtHere) {
    public static final Refinements NONE = new Refinements(true, Map.of(), Map.of(), Set.of());

    public Refinements {
        attributes = new TreeMap<>(attributes);
        substitutes = new TreeMap<>(substitutes);
        builtHere = new TreeSet<>(builtHere);
    }
}
