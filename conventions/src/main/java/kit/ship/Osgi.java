package kit.ship;

import java.nio.file.Files;
import java.util.List;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.MapProperty;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jvm.JavaLibrary;
import kit.ship.tools.BundleMetadata;

/**
 * Makes the jar an OSGi bundle. bnd analyzes the classes, and writes the manifest and the descriptions of components.
 *
 * <pre>{@code
 * project.apply(Osgi.class).instructions.put("-exportcontents", "com.acme.api.*");
 * }</pre>
 *
 * @since 0.2.0
 */
public class Osgi extends Convention {
    /** bnd's version; by default 7.4.0, which runs on Java 17 and later. */
    public final Property<String> version = Property.withDefault("7.4.0");

    /**
     * bnd's headers and instructions, which override those of {@link #bndFile}. By default the symbolic name is the project's
     * group and name, the version is the project's, and only packages that are annotated for it are exported.
     */
    public final MapProperty<String, String> instructions = MapProperty.empty();

    /** A file of instructions; by default {@code bnd.bnd}, if it exists. */
    public final PathProperty bndFile = PathProperty.empty();

    /** Writes what bnd adds to the jar into {@code build/osgi}. It fails if bnd reports an error. */
    public final TaskProvider<? extends Task> osgiMetadata;

    /**
     * Called by {@link Project#apply}. It applies {@link JavaLibrary} at the end of configuration, unless the build
     * applies a Java convention.
     */
    public Osgi(Project project) {
        super(project);
        bndFile.defaultTo(Provider.of(project.file("bnd.bnd")).filter(Files::exists));
        DependencyScope tool = project.dependencyScope("bnd")
                .addAll(version.map(number -> List.of("biz.aQute.bnd:biz.aQute.bndlib:" + number)));
        TaskProvider<BundleMetadata> metadata = project.tasks().register("osgiMetadata", BundleMetadata.class, task -> {
            task.group("build").description("Works out the jar's OSGi manifest.");
            task.tool.from(tool);
            task.instructions.set(instructions);
            task.bndFile.set(bndFile);
            task.symbolicName.set(
                    project.group().map(group -> group + "." + project.name()).orElse(project.name()));
            task.version.set(project.version().orElse("0"));
        });
        osgiMetadata = metadata;
        project.whenApplied(JavaLibrary.class, library -> {
            metadata.configure(task -> {
                task.content.from(library.main.output);
                // Only a project's jar has the manifest from which bnd takes the versions of its packages.
                task.classpath.from(library.main.runtimeScope, library.main.compileClasspath);
            });
            library.jar.configure(task -> task.from(metadata));
        });
        // JavaLibrary is applied last, since another convention may still apply a subclass of it.
        project.afterEvaluate(first -> project.afterEvaluate(last -> project.apply(JavaLibrary.class)));
    }
}
