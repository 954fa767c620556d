package kit.runner.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.runner.resolve.Resolver;
import kit.runner.resolve.ScopeModel;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import org.apache.maven.artifact.versioning.ComparableVersion;

/** The answer of {@code kit deps --outdated}: the declared libraries and platforms that have a newer release. */
final class OutdatedLibraries {
    private OutdatedLibraries() {}

    static String of(Resolver resolver, List<ScopeModel> scopes) {
        Map<String, String> lines = new TreeMap<>();
        Set<String> asked = new HashSet<>();
        for (ScopeModel scope : scopes) {
            ScopeRequest request = scope.request();
            ScopeRequest.Level own = request.level(ScopeRequest.ROOT);
            Stream.of(own.edges(), own.platforms(), own.enforced(), own.constraints(), request.forced())
                    .flatMap(List::stream)
                    .filter(Requirement.ToLibrary.class::isInstance)
                    .map(Requirement.ToLibrary.class::cast)
                    .forEach(edge -> {
                        Coordinates at = edge.coordinates();
                        String name = at.module() + ":" + at.version();
                        if (at.version().matches("\\w.*") && asked.add(name)) {
                            List<String> all = resolver.maven().versionsOf(at.module(), request.repositories());
                            (all.isEmpty()
                                            ? Optional.of("unknown: no repository lists its versions")
                                            : newer(at.version(), all))
                                    .ifPresent(latest ->
                                            lines.put(name, name + " -> " + latest + "  (" + edge.origin() + ")"));
                        }
                    });
        }
        return lines.isEmpty() ? "All declared versions are the latest releases." : String.join("\n", lines.values());
    }

    /** The highest release above the current version. Prefers the same suffix, so that Guava's -jre stays -jre. */
    static Optional<String> newer(String current, List<String> lowestFirst) {
        List<String> releases =
                lowestFirst.stream().filter(VersionChoice::isRelease).toList();
        List<String> alike = releases.stream()
                .filter(version -> flavour(version).equals(flavour(current)))
                .toList();
        boolean flavoured = current.matches(".*-[a-z]+\\d*") && !alike.isEmpty();
        return (flavoured ? alike : releases)
                .stream()
                        .filter(version -> new ComparableVersion(version).compareTo(new ComparableVersion(current)) > 0)
                        // Some old releases are named for their date, which sorts above all later versions.
                        .filter(version -> !version.matches("\\d{8}.*") || current.matches("\\d{8}.*"))
                        .reduce((lower, higher) -> higher);
    }

    private static String flavour(String version) {
        return version.replaceFirst("^[\\d.]*", "");
    }
}
