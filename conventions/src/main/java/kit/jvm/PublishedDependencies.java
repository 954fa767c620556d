package kit.jvm;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Library;
import kit.jvm.publish.Pom;

/** Describes what a library depends on, as its consumers must see it. */
final class PublishedDependencies {
    private PublishedDependencies() {}

    /** Returns the modules that consumers only compile against. */
    static Set<String> addTo(Pom to, JavaLibrary java) {
        DependencyScope running = java.main.runtimeScope;
        to.describeJar(
                java.api.declared().get(),
                running.declared().get(),
                PublishedDependencies::publishedAs,
                running.libraries()::get);
        to.addConstraints(running.constraints().get());
        Supplier<List<Library>> compiling = java.main.compileScope.libraries()::get;
        Set<String> compileOnly = java.compileOnlyApi == null
                ? Set.of()
                : to.addCompileOnly(
                        java.compileOnlyApi.declared().get(), PublishedDependencies::publishedAs, compiling);
        to.addOptional(java.optional.declared().get(), PublishedDependencies::publishedAs, compiling);
        return compileOnly;
    }

    static Coordinates publishedAs(DependencyScope.Dependency dependency) {
        Coordinates at = dependency.coordinates();
        return dependency
                .project()
                .map(other -> {
                    if (at.group().isEmpty() || at.version().isEmpty()) {
                        throw new BuildException(
                                "the POM must name project " + other.path()
                                        + ", which has no group or no version\nSet both in the root project, from which the others take them.");
                    }
                    String name = other.extensions()
                            .find(MavenPublishing.class)
                            .map(publishing -> publishing.artifactId.get())
                            .orElseThrow(
                                    () -> new BuildException(
                                            "the POM must name project " + other.path()
                                                    + ", which is not published, so no user could resolve it\nApply MavenPublishing to that project too."));
                    return new Coordinates(at.group(), name, at.version(), at.classifier(), "jar");
                })
                .orElse(at);
    }
}
