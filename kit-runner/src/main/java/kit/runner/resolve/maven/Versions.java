package kit.runner.resolve.maven;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.util.version.GenericVersionScheme;
import org.eclipse.aether.version.InvalidVersionSpecificationException;
import org.eclipse.aether.version.Version;
import org.eclipse.aether.version.VersionConstraint;
import org.eclipse.aether.version.VersionScheme;

/** Chooses versions by Maven's ordering. Where a range or a snapshot leaves a choice, a preferred version decides it. */
final class Versions {
    private final VersionScheme scheme = new GenericVersionScheme();
    private final Map<Artifact, List<Version>> ranges = new ConcurrentHashMap<>();
    private final Remote remote;
    private final Map<String, String> preferred;

    Versions(Remote remote, Map<String, String> preferred) {
        this.remote = remote;
        this.preferred = preferred;
    }

    /** The preferred version if the artifact's range or snapshot allows it, or else the artifact's own. */
    String narrowed(Artifact artifact) {
        String wanted = preferred.get(Artifacts.module(artifact));
        boolean allowed = wanted != null
                && (Artifacts.isRange(artifact.getVersion())
                        ? contains(artifact.getVersion(), wanted)
                        : artifact.isSnapshot()
                                && artifact.setVersion(wanted).getBaseVersion().equals(artifact.getVersion()));
        return allowed ? requireNonNull(wanted) : artifact.getVersion();
    }

    /**
     * The highest of the requested versions. A plain version that lies in all the requested ranges satisfies them.
     * Otherwise the ranges stand for the highest version in all of them or, if they do not overlap, in any of them.
     */
    String highest(Artifact artifact, Collection<String> requests) {
        List<String> wanted = requests.stream().filter(Artifacts::isRange).toList();
        Optional<String> plain = max(requests.stream().filter(request -> !Artifacts.isRange(request)));
        Predicate<String> inAll = version -> wanted.stream().allMatch(range -> contains(range, version));
        if (plain.filter(inAll).isPresent()) {
            return plain.get();
        }
        Optional<String> ranged = Optional.ofNullable(preferred.get(Artifacts.module(artifact)))
                .filter(inAll)
                .or(() -> max(available(artifact, wanted).filter(inAll)))
                .or(() -> max(available(artifact, wanted)));
        return max(Stream.concat(plain.stream(), ranged.stream())).orElseGet(() -> wanted.get(0));
    }

    private Stream<String> available(Artifact artifact, List<String> wanted) {
        return wanted.stream()
                .flatMap(range -> ranges.computeIfAbsent(artifact.setVersion(range), remote::versionsIn).stream())
                .map(Version::toString);
    }

    private Optional<String> max(Stream<String> versions) {
        return versions.max(Comparator.comparing(this::parse));
    }

    private Version parse(String version) {
        return CodeFailure.call(() -> scheme.parseVersion(version));
    }

    /** Whether the version is the given one, or lies in the given range. */
    boolean allows(String versionOrRange, String version) {
        return Artifacts.isRange(versionOrRange)
                ? contains(versionOrRange, version)
                : parse(versionOrRange).equals(parse(version));
    }

    /** The highest version in the requested ranges that is acceptable. */
    Optional<String> highestAcceptable(Artifact artifact, Collection<String> requests, Predicate<String> acceptable) {
        List<String> wanted = requests.stream().filter(Artifacts::isRange).toList();
        Optional<Version> floor = max(requests.stream().filter(request -> !Artifacts.isRange(request)))
                .map(this::parse);
        return max(available(artifact, wanted)
                .filter(acceptable)
                .filter(version -> floor.isEmpty() || parse(version).compareTo(floor.get()) >= 0));
    }

    private boolean contains(String range, String version) {
        try {
            VersionConstraint constraint = scheme.parseVersionConstraint(range);
            return constraint.containsVersion(parse(version));
        } catch (InvalidVersionSpecificationException e) {
            return false;
        }
    }
}
