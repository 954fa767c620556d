package kit.runner.cli;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.runner.resolve.Resolver;
import kit.runner.resolve.ScopeModel;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import org.apache.maven.artifact.versioning.ComparableVersion;

/** The answer of {@code kit deps --outdated}: the declared libraries and platforms that have a newer release. */
final class OutdatedLibraries {
    private OutdatedLibraries() {}

    private record Declared(Requirement.ToLibrary edge, List<Repository> repositories) {
        Coordinates at() {
            return edge.coordinates();
        }
    }

    /**
     * A library is the user's to change if the build's files name it. So is one whose version alone stands there, as in a tool's
     * setting, unless that version is written for a named library: JUnit's launcher only follows JUnit.
     */
    static String of(Resolver resolver, List<ScopeModel> scopes, BuildTexts texts, boolean all) {
        Map<String, Declared> declared = declaredIn(scopes);
        Map<String, Declared> named = new TreeMap<>(Maps.filterValues(
                declared, one -> texts.placeOf(one.at().name()).isPresent()));
        Set<String> taken =
                named.values().stream().map(one -> one.at().version()).collect(Collectors.toSet());
        List<String> lines = new ArrayList<>();
        int unchecked = 0;
        for (Map.Entry<String, Declared> entry : declared.entrySet()) {
            Declared one = entry.getValue();
            Optional<String> place = named.containsKey(entry.getKey())
                    ? Optional.of(one.edge().origin().toString())
                    : texts.placeOf(one.at().version())
                            .filter(unused -> !taken.contains(one.at().version()));
            if (place.isEmpty() && !all) {
                unchecked++;
                continue;
            }
            List<String> versions = resolver.maven().versionsOf(one.at().module(), one.repositories());
            (versions.isEmpty()
                            ? Optional.of("unknown: no repository lists its versions")
                            : newer(one.at().version(), versions))
                    .ifPresent(latest -> lines.add(entry.getKey() + " -> " + latest + "  ("
                            + place.orElse("from a convention, at " + one.edge().origin()) + ")"));
        }
        return (lines.isEmpty() ? "All declared versions are the latest releases." : String.join("\n", lines))
                + (unchecked == 0 ? "" : "\nConventions chose " + unchecked + " more. To check those too, add -v.");
    }

    private static Map<String, Declared> declaredIn(List<ScopeModel> scopes) {
        Map<String, Declared> found = new TreeMap<>();
        for (ScopeModel scope : scopes) {
            ScopeRequest request = scope.request();
            ScopeRequest.Level own = request.level(ScopeRequest.ROOT);
            Stream.of(own.edges(), own.platforms(), own.enforced(), own.constraints(), request.forced())
                    .flatMap(List::stream)
                    .filter(Requirement.ToLibrary.class::isInstance)
                    .map(edge -> new Declared((Requirement.ToLibrary) edge, request.repositories()))
                    .filter(one -> one.at().version().matches("\\w.*"))
                    .forEach(one ->
                            found.putIfAbsent(one.at().module() + ":" + one.at().version(), one));
        }
        return found;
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
