package kit.jvm;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Library;
import kit.api.Project;
import kit.jvm.publish.Pom;

/** Adds a library's dependencies to a POM, with each project under the coordinates that it is published as. */
final class PublishedDependencies {
    private PublishedDependencies() {}

    /** Adds those of the main jar. Returns the modules that consumers only compile against. */
    static Set<String> addMain(Pom to, JavaLibrary java) {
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

    /** Adds those of the test fixtures, which the project must have. */
    static void addFixtures(Pom to, JavaLibrary java, Project project) {
        to.describeJar(
                project.dependencyScope("testFixturesApiElements").declared().get(),
                project.dependencyScope("testFixturesRuntimeElements")
                        .declared()
                        .get(),
                PublishedDependencies::publishedAs,
                java.testFixtures().runtimeScope.libraries()::get);
    }

    private static Coordinates publishedAs(DependencyScope.Dependency dependency) {
        Coordinates at = dependency.coordinates();
        return dependency.project().map(other -> publishedAs(other, at)).orElse(at);
    }

    private static Coordinates publishedAs(Project other, Coordinates at) {
        String subject = "the POM must name project " + other.path();
        if (at.group().isEmpty() || at.version().isEmpty()) {
            throw new BuildException(subject + ", which has no group or no version\n"
                    + "Set both in the root project, from which the others take them.");
        }
        String name = other.extensions()
                .find(MavenPublishing.class)
                .map(publishing -> publishing.artifactId.get())
                .orElseThrow(
                        () -> new BuildException(subject + ", which is not published, so no user could resolve it\n"
                                + "Apply MavenPublishing to that project too."));
        return new Coordinates(at.group(), name, at.version(), at.classifier(), "jar");
    }
}
