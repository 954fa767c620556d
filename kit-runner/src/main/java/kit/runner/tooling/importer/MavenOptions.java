package kit.runner.tooling.importer;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What Maven's command line would say.
 *
 * @param profiles those to activate, and with a leading {@code !} those to switch off
 * @param user the properties of {@code -D}
 * @param system properties of the JVM and the environment to pretend
 */
public record MavenOptions(List<String> profiles, Map<String, String> user, Map<String, String> system) {
    /** These options after the others, so that they override them. */
    MavenOptions over(MavenOptions earlier) {
        return new MavenOptions(
                Stream.concat(earlier.profiles.stream(), profiles.stream()).toList(),
                joined(earlier.user, user),
                joined(earlier.system, system));
    }

    private static Map<String, String> joined(Map<String, String> first, Map<String, String> second) {
        Map<String, String> all = new TreeMap<>(first);
        all.putAll(second);
        return all;
    }
}
