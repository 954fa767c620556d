package kit.runner.cli;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Project;
import kit.api.internal.Origin;
import kit.runner.client.settings.UsageException;
import kit.runner.resolve.Resolver;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;

/** Chooses the version that {@code kit add} writes, and checks that it exists. kit.lock is ignored. */
final class VersionChoice {
    private static final Pattern PRERELEASE = Pattern.compile(
            "(?i)(?<![a-z])(alpha|beta|rc|cr|ea|dev|pre|preview|milestone|snapshot|[abm]-?\\d+)(?![a-z])");

    private final Resolver resolver;
    private final List<Repository> repositories;
    private final List<Coordinates> platforms;

    VersionChoice(Resolver resolver, Project project, DependencyScope scope) {
        this.resolver = resolver;
        repositories = resolver.scopesOf(project).repositories();
        platforms = scope.declared().get().platforms();
    }

    /** The version stays empty if a platform supplies it, unless the declaration is one that only gives versions. */
    Coordinates choose(Coordinates wanted, boolean givesVersions) {
        if (wanted.version().isEmpty() && !givesVersions && isManaged(wanted)) {
            return wanted;
        }
        Coordinates chosen = wanted.version().isEmpty()
                ? new Coordinates(
                        wanted.group(), wanted.name(), latest(wanted), wanted.classifier(), wanted.extension())
                : wanted;
        fetch(givesVersions ? chosen.sibling("", "pom") : chosen, List.of());
        return chosen;
    }

    private boolean isManaged(Coordinates library) {
        try {
            if (!platforms.isEmpty()) {
                fetch(library, platforms);
            }
            return !platforms.isEmpty();
        } catch (BuildException e) {
            return false;
        }
    }

    static boolean isRelease(String version) {
        return !PRERELEASE.matcher(version).find();
    }

    private String latest(Coordinates library) {
        List<String> all = resolver.maven().versionsOf(library.module(), repositories);
        return all.stream()
                .filter(VersionChoice::isRelease)
                .reduce((lower, higher) -> higher)
                .orElseThrow(() -> new UsageException(
                        all.isEmpty()
                                ? "kit finds no version of " + library.module() + " in " + repositories
                                        + ".\n  Check the name and the network, or give the version too."
                                : library.module() + " has only early versions.\n  Name the one you want, such as "
                                        + library.module() + ":" + all.get(all.size() - 1) + "."));
    }

    private void fetch(Coordinates library, List<Coordinates> boms) {
        ScopeRequest.Level level = new ScopeRequest.Level(
                List.of(new Requirement.ToLibrary(library, List.of("*:*"), Origin.UNKNOWN)),
                boms.stream()
                        .map(bom -> new Requirement.ToLibrary(bom.sibling("", "pom"), List.of(), Origin.UNKNOWN))
                        .toList());
        resolver.maven()
                .resolve(
                        new ScopeRequest(
                                "kit add",
                                repositories,
                                VersionRule.HIGHEST,
                                true,
                                List.of(),
                                List.of(),
                                Map.of(ScopeRequest.ROOT, level)),
                        Map.of());
    }
}
