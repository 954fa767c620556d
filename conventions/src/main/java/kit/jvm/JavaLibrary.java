package kit.jvm;

import kit.api.Convention;
import kit.api.Project;
import kit.api.Property;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.tasks.Lifecycle;

/**
 * Builds a jar from sources in Maven's layout.
 *
 * <pre>{@code
 * var lib = project.apply(JavaLibrary.class);
 * lib.release.set(17);
 * }</pre>
 */
public class JavaLibrary extends Convention {
    /** The Java version to compile for; by default that of the JDK. */
    public final Property<Integer> release = Property.empty();

    /** The product's sources, in {@code src/main}. */
    public final SourceSet main;

    /** Compiles the main sources. */
    public final TaskProvider<JavaCompile> compileJava;

    /** Packs the main classes and resources into {@code build/libs}. */
    public final TaskProvider<Jar> jar;

    /** Called by {@link Project#apply}. */
    public JavaLibrary(Project project) {
        super(project);
        TaskContainer tasks = project.tasks();
        tasks.withType(JavaCompile.class).configureEach(task -> task.release.defaultTo(release));
        main = new SourceSet(project, "main");
        compileJava = main.compileJava;
        jar = tasks.register(
                "jar",
                Jar.class,
                task -> task.from(main.output).group("build").description("Packs the classes and resources."));
        project.apply(Lifecycle.class).assemble.configure(task -> task.dependsOn(jar));
    }
}
