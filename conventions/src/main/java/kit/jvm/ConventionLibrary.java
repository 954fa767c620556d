package kit.jvm;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Classpath;
import kit.api.Convention;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Task;
import kit.api.TaskAction;

/**
 * A {@link JavaLibrary} of conventions and tasks for other builds, which name its jar in their {@code @Uses}.
 *
 * <pre>{@code
 * var lib = project.apply(ConventionLibrary.class);
 * lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
 * project.apply(MavenPublishing.class).repository.set("../repo");
 * }</pre>
 *
 * <p>The sources compile against the kit that builds them, and the tests also get {@code kit.testkit}. Neither appears
 * in the POM, since the kit that runs a convention supplies its API. The jar is compiled for Java 17, on which any kit
 * runs, unless {@link #release} says otherwise.
 */
public class ConventionLibrary extends JavaLibrary {
    private static final String SAMPLES = "src/test/samples";

    /** Called by {@link Project#apply}. */
    public ConventionLibrary(Project project) {
        super(project);
        release.defaultTo(17);
        Path kit = installation();
        Path[] api = Stream.of("kit-api.jar", "kit-conventions.jar", "jspecify.jar")
                .map(kit::resolve)
                .toArray(Path[]::new);
        main.compileClasspath.from(api);
        tests.compileClasspath.from(api).from(kit.resolve("kit-runner.jar"));
        // kit's jars come last, so that the tests get the convention's own version of a library.
        tests.runtimeClasspath.from(
                project.fileTree(kit.toString()).include("*.jar").exclude("*-sources.jar"));
        jar.configure(task ->
                task.manifest.put("Kit-Version", Convention.class.getPackage().getImplementationVersion()));

        tests.resources.from(project.tasks().register("describeJarUnderTest", JarUnderTest.class, task -> {
            task.description("Tells the test kit where the jar and the sample projects are.");
            task.jars.from(jar).from(main.runtimeScope);
        }));
        project.tasks()
                .withType(Test.class)
                .configureEach(
                        task -> task.inputs().files(project.fileTree(SAMPLES).exclude("*/build", "**/.kit"), jar));
    }

    private static Path installation() {
        return requireNonNull(Path.of(URI.create(Convention.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .getParent());
    }

    /** Writes the resource that {@code kit.testkit} reads. */
    static final class JarUnderTest extends Task {
        @Classpath
        final FileCollection jars = FileCollection.empty();

        @OutputDirectory
        final PathProperty dir = PathProperty.empty();

        /** The file holds absolute paths, so they are inputs too. */
        @Input
        String locations() {
            return jars.files().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        }

        @TaskAction
        void write() throws IOException {
            String text = "jars=" + locations() + "\nsamples=" + project().file(SAMPLES) + "\n";
            Files.writeString(dir.get().resolve("kit-under-test.properties"), text.replace("\\", "\\\\"));
        }
    }
}
