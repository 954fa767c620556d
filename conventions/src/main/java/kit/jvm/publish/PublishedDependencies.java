package kit.jvm.publish;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Library;
import kit.api.Project;
import org.jspecify.annotations.Nullable;

/**
 * Describes the dependencies of a project's jar, or of its test fixtures, in a POM.
 *
 * @param api what consumers compile against
 * @param declared what they run with
 * @param resolved the scope that gives the versions which the declarations leave out
 * @param artifactIds the name under which a project is published; empty if it is not
 */
public record PublishedDependencies(
        DependencyScope api,
        DependencyScope declared,
        DependencyScope resolved,
        Function<Project, Optional<String>> artifactIds) {
    public void addTo(Pom pom) {
        pom.describeJar(api.declared().get(), declared.declared().get(), this::publishedAs, resolved.libraries()::get);
    }

    /** Also adds the constraints, and what only the main sources have. Returns the modules that consumers only compile against. */
    public Set<String> addTo(
            Pom pom, DependencyScope compiling, @Nullable DependencyScope compileOnlyApi, DependencyScope optional) {
        addTo(pom);
        pom.addConstraints(declared.constraints().get());
        Supplier<List<Library>> libraries = compiling.libraries()::get;
        Set<String> compileOnly = compileOnlyApi == null
                ? Set.of()
                : pom.addCompileOnly(compileOnlyApi.declared().get(), this::publishedAs, libraries);
        pom.addOptional(optional.declared().get(), this::publishedAs, libraries);
        return compileOnly;
    }

    /** The published projects, as {@code group:name}, of which the scope declares a feature. */
    public static Set<String> withFixtures(DependencyScope scope, Function<Project, Optional<String>> artifactIds) {
        return scope.declared().get().dependencies().stream()
                .filter(one -> !one.coordinates().classifier().isEmpty())
                .flatMap(one ->
                        one
                                .project()
                                .flatMap(artifactIds)
                                .map(name -> one.coordinates().group() + ":" + name)
                                .stream())
                .collect(Collectors.toSet());
    }

    private Coordinates publishedAs(DependencyScope.Dependency dependency) {
        Coordinates at = dependency.coordinates();
        if (dependency.project().isEmpty()) {
            return at;
        }
        Project other = dependency.project().get();
        if (at.group().isEmpty() || at.version().isEmpty()) {
            throw new BuildException(
                    "the POM must name project " + other.path()
                            + ", which has no group or no version\nSet both in the root project, from which the others take them.");
        }
        String name = artifactIds
                .apply(other)
                .orElseThrow(
                        () -> new BuildException(
                                "the POM must name project " + other.path()
                                        + ", which is not published, so no user could resolve it\nApply MavenPublishing to that project too."));
        return new Coordinates(at.group(), name, at.version(), at.classifier(), "jar");
    }
}
