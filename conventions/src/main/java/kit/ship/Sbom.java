package kit.ship;

import java.nio.file.Path;
import java.util.List;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jvm.JavaApplication;
import kit.jvm.JavaLibrary;
import kit.jvm.MavenPublishing;
import kit.ship.tools.WriteSbom;

/**
 * Writes a software bill of materials in the CycloneDX format: all that the project runs with, with sums, licences and the
 * dependency graph. {@link MavenPublishing} publishes it under the classifier {@code cyclonedx}, and {@link SpringBoot} packs it
 * where the actuator finds it.
 *
 * <pre>{@code
 * project.apply(Sbom.class);   // kit run sbom, then build/reports/sbom.json
 * }</pre>
 *
 * @since 0.3.0
 */
public class Sbom extends Convention {
    /** The version of cyclonedx-core-java; by default 13.5.0. */
    public final Property<String> version = Property.withDefault("13.5.0");

    /** Where the bill goes; by default {@code build/reports/sbom.json}. */
    public final PathProperty reportFile = PathProperty.empty();

    /** Writes the bill. The same libraries give the same bytes. */
    public final TaskProvider<? extends Task> sbom;

    private final Property<JavaLibrary> library = Property.empty();
    private final Property<Boolean> isApplication = Property.withDefault(false);
    private final Property<MavenPublishing> publishing = Property.empty();

    /** Called by {@link Project#apply}. The task fails unless the project also applies {@link JavaLibrary}. */
    public Sbom(Project project) {
        super(project);
        reportFile.defaultTo(project.buildDir().resolve("reports/sbom.json"));
        project.whenApplied(JavaApplication.class, unused -> isApplication.set(true));
        DependencyScope tool = project.dependencyScope("sbomTool")
                .addAll(version.map(number -> List.of("org.cyclonedx:cyclonedx-core-java:" + number)));
        TaskProvider<WriteSbom> task = project.tasks().register("sbom", WriteSbom.class, write -> {
            write.group("build").description("Writes the software bill of materials.");
            write.tool.from(tool);
            write.file.set(reportFile);
            write.subject.set(Provider.lazy(this::subject));
            write.isApplication.set(isApplication);
            write.components.set(Provider.lazy(this::running).flatMap(DependencyScope::graph));
            write.libraryFiles.from(FileCollection.lazy(() -> running().libraryFiles()));
            write.plainFiles.from(FileCollection.lazy(() -> running()
                    .files()
                    .minus(running().projectFiles())
                    .minus(running().libraryFiles())));
        });
        sbom = task;
        Provider<Path> written = task.flatMap(write -> write.file);
        project.whenApplied(JavaLibrary.class, library::set);
        project.whenApplied(MavenPublishing.class, other -> publishing.set(other.file(written, "cyclonedx", "json")));
        project.whenApplied(
                SpringBoot.class,
                boot -> project.whenApplied(
                        JavaLibrary.class,
                        java -> java.jar.configure(jar -> jar.into(
                                "META-INF/sbom", spec -> spec.from(written).rename(name -> "application.cdx.json")))));
    }

    private DependencyScope running() {
        if (!library.isPresent()) {
            throw new BuildException(project()
                    + " has no libraries for a bill of materials\nApply JavaLibrary or JavaApplication to it.");
        }
        return library.get().main.runtimeScope;
    }

    private Coordinates subject() {
        Project project = project();
        return new Coordinates(
                project.group().getOrElse(""),
                publishing.flatMap(other -> other.artifactId).getOrElse(project.name()),
                project.version().getOrElse(""),
                "",
                "jar");
    }
}
