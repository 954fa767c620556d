package kit.jvm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.PathProperty;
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

    /** The version of an installed JDK to compile, test and run with, such as 21; by default the JDK that kit runs on. */
    public final Property<Integer> jdk = Property.empty();

    /** That JDK's directory, for one that kit would not find by its version. */
    public final PathProperty javaHome = PathProperty.empty();

    /** The libraries, projects and files that the main sources and the tests need. */
    public final Dependencies dependencies;

    /** The product's sources, in {@code src/main}. */
    public final SourceSet main;

    /** The tests' sources, in {@code src/test}. */
    public final SourceSet tests;

    /** Compiles the main sources. */
    public final TaskProvider<JavaCompile> compileJava;

    /** Packs the main classes and resources into {@code build/libs}. */
    public final TaskProvider<Jar> jar;

    private final Map<String, SourceSet> sourceSets = new LinkedHashMap<>();
    private final DependencyScope versions;

    /** Called by {@link Project#apply}. */
    public JavaLibrary(Project project) {
        super(project);
        TaskContainer tasks = project.tasks();
        javaHome.defaultTo(jdk.map(feature -> Jdks.find(feature, project)));
        tasks.withType(JavaCompile.class).configureEach(task -> {
            task.release.defaultTo(release);
            task.javaHome.defaultTo(javaHome);
        });
        versions = project.dependencyScope("versions").declarationsOnly();
        DependencyScope api = project.dependencyScope("api").extend(versions).declarationsOnly();
        main = sourceSet("main");
        main.implementation.extend(api);
        tests = sourceSet("test").uses(main);
        dependencies = new Dependencies(versions, api, main, tests);
        compileJava = main.compileJava;
        jar = tasks.register(
                "jar",
                Jar.class,
                task -> task.from(main.output).group("build").description("Packs the classes and resources."));
        api.offer(DependencyScope.Usage.COMPILE, main.classes);
        api.offer(
                DependencyScope.Usage.COMPILE_MODULE, FileCollection.lazy(() -> main.isModule() ? main.classes : jar));
        main.runtimeScope.offer(DependencyScope.Usage.RUNTIME, jar);
        project.apply(Lifecycle.class).assemble.configure(task -> task.dependsOn(jar));
    }

    /** The source set in {@code src/<name>}. The first call for a name makes it, with its tasks and scopes. */
    public final SourceSet sourceSet(String name) {
        SourceSet set = sourceSets.get(name);
        if (set == null) {
            if (name.isEmpty()) {
                throw new BuildException("a source set needs a name\nGive it that of its directory in src.");
            }
            set = new SourceSet(project(), name, versions);
            sourceSets.put(name, set);
        }
        return set;
    }

    /** The source sets so far, {@link #main} first. */
    public final List<SourceSet> sourceSets() {
        return List.copyOf(sourceSets.values());
    }
}
