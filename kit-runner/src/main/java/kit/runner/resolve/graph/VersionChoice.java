package kit.runner.resolve.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kit.runner.resolve.modules.VersionSpec;
import org.jspecify.annotations.Nullable;

/**
 * Chooses one library's version from all that is requested of it, as Gradle does. Each request finds a version, a range makes do
 * with one that another request found, and the highest of the versions found wins.
 */
final class VersionChoice {
    /**
     * @param version empty if no request gives one
     * @param unmatched a range that no version lies in; empty if there is none
     */
    record Outcome(String version, String unmatched) {}

    private record Found(VersionSelector selector, GradleVersion version) {}

    private final Collection<VersionSpec> requests;
    private final Supplier<List<String>> listed;
    private final @Nullable String locked;
    private final List<Found> found = new ArrayList<>();
    private String unmatched = "";

    private VersionChoice(Collection<VersionSpec> requests, Supplier<List<String>> listed, @Nullable String locked) {
        this.requests = requests;
        this.listed = listed;
        this.locked = locked;
    }

    /** A dynamic request takes the {@code locked} version if it can, and otherwise looks among the {@code listed} ones. */
    static Outcome among(Collection<VersionSpec> requests, Supplier<List<String>> listed, @Nullable String locked) {
        return new VersionChoice(requests, listed, locked).choose();
    }

    /** Whether the request rules the version out, by a strict version or a rejected one. */
    static boolean refuses(VersionSpec request, String version) {
        return (!request.strictly().isEmpty()
                        && !VersionSelector.of(request.strictly()).accepts().test(version))
                || request.rejects().stream()
                        .anyMatch(rejected ->
                                VersionSelector.of(rejected).accepts().test(version));
    }

    private Outcome choose() {
        selectors(requests.stream().map(VersionSpec::demanded))
                .sorted(Comparator.comparing(VersionSelector::kind).thenComparing(VersionSelector::text))
                .forEach(this::serve);
        List<Found> preferred = selectors(requests.stream().map(VersionSpec::prefers))
                .flatMap(selector -> find(selector).stream())
                .sorted(Comparator.comparing(Found::version).reversed())
                .toList();
        if (found.isEmpty()) {
            found.addAll(preferred.subList(0, Math.min(1, preferred.size())));
        }
        for (Found one : preferred) {
            if (lowerTo(one.version())) {
                break;
            }
        }
        String version = GradleVersion.winner(
                        found.stream().map(Found::version).distinct().toList())
                .map(GradleVersion::text)
                .orElse("");
        return new Outcome(version, unmatched);
    }

    private static Stream<VersionSelector> selectors(Stream<String> texts) {
        return texts.filter(text -> !text.isEmpty()).distinct().map(VersionSelector::of);
    }

    private void serve(VersionSelector selector) {
        Optional<GradleVersion> known = found.stream()
                .map(Found::version)
                .filter(version -> selector.settlesFor(version.text()))
                .max(Comparator.naturalOrder());
        Optional<Found> own = known.map(version -> new Found(selector, version)).or(() -> find(selector));
        if (own.isEmpty()) {
            unmatched = selector.text();
            return;
        }
        if (known.isEmpty()) {
            lowerTo(own.get().version());
        }
        found.add(own.get());
    }

    /** The highest match that nothing refuses. If all are refused it is the highest match, so that the conflict can be named. */
    private Optional<Found> find(VersionSelector selector) {
        if (!selector.isDynamic()) {
            return Optional.of(new Found(selector, GradleVersion.of(selector.text())));
        }
        boolean keepsLock = locked != null && selector.accepts().test(locked) && isAllowed(locked);
        return (keepsLock ? Stream.ofNullable(locked) : listed.get().stream().filter(selector.accepts()))
                .map(GradleVersion::of)
                .max(Comparator.comparing((GradleVersion version) -> isAllowed(version.text()))
                        .thenComparing(Comparator.naturalOrder()))
                .map(version -> new Found(selector, version));
    }

    private boolean isAllowed(String version) {
        return requests.stream().noneMatch(request -> refuses(request, version));
    }

    /** Gives the version to the requests that found a higher one and settle for this. Returns whether any has it now. */
    private boolean lowerTo(GradleVersion version) {
        found.replaceAll(one -> one.selector().settlesFor(version.text()) && version.compareTo(one.version()) < 0
                ? new Found(one.selector(), version)
                : one);
        return found.stream().anyMatch(one -> one.version().equals(version));
    }
}
