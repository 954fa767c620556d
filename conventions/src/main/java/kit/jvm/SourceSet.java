package kit.jvm;

import java.nio.file.Path;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Project;
import kit.api.Provider;
import kit.api.TaskProvider;
import kit.jvm.testing.JUnitPlatform;
import kit.tasks.Copy;

/**
 * Sources that are compiled together, with their resources, dependencies and classpaths. Its tasks and scopes carry its
 * name, as {@code compileTestJava} and {@code testImplementation} do; the main set's name is left out.
 *
 * <pre>{@code
 * lib.main.java.from(generate);        // a task's output directory, as more sources
 * lib.main.resources.from("assets");
 * lib.sourceSet("tools").uses(lib.main).implementation.add("info.picocli:picocli:4.7.7");
 * }</pre>
 */
public final class SourceSet {
    /** The source directories; at first {@code src/<name>/java}. */
    public final FileCollection java;

    /**
     * Directories of sources that tasks make from {@link #java}, and that are compiled with it; at first none. A task
     * that does not read {@link #java} can be added there instead.
     *
     * @since 0.2.0
     */
    public final FileCollection derivedJava;

    /** The resource directories; at first {@code src/<name>/resources}. */
    public final FileCollection resources;

    /** What the sources are compiled against. */
    public final FileCollection compileClasspath;

    /** What they run with, their own {@link #output} first. */
    public final FileCollection runtimeClasspath;

    /** The directories of the compiled classes and the processed resources. */
    public final FileCollection output;

    /**
     * The directories of the classes as javac wrote them, before any {@link #postProcess}.
     *
     * @since 0.2.0
     */
    public final FileCollection compiledClasses;

    /** The dependencies to compile and run with. */
    public final DependencyScope implementation;

    /** The dependencies only to compile against. */
    public final DependencyScope compileOnly;

    /** The dependencies only to run with. */
    public final DependencyScope runtimeOnly;

    /** The annotation processors. */
    public final DependencyScope annotationProcessor;

    /** The dependencies on the {@link #compileClasspath}, by which to tell projects from libraries there. */
    public final DependencyScope compileScope;

    /** The dependencies on the {@link #runtimeClasspath}, by which to tell projects from libraries there. */
    public final DependencyScope runtimeScope;

    /** Compiles the sources into {@code build/classes/<name>}. */
    public final TaskProvider<JavaCompile> compileJava;

    /** Copies the resources into {@code build/resources/<name>}. */
    public final TaskProvider<Copy> processResources;

    /** The directory of the compiled classes. */
    final FileCollection classes;

    /** The JUnit launcher and engines that its tests need and did not declare. */
    final DependencyScope launcher;

    private final Project project;
    private final String name;
    private final FileCollection ownOutput;
    private final FileCollection usedClasses;
    private final FileCollection usedOutput;

    SourceSet(Project project, String name, DependencyScope versions) {
        this.project = project;
        this.name = name;
        // Not FileCollection.empty(): a parent's script may ask for the set, and paths must not start there.
        java = project.files();
        derivedJava = project.files();
        compiledClasses = project.files();
        resources = project.files();
        compileClasspath = project.files();
        runtimeClasspath = project.files();
        output = project.files();
        classes = project.files();
        usedClasses = project.files();
        usedOutput = project.files();
        implementation = scope("implementation").extend(versions).declarationsOnly();
        compileOnly = scope("compileOnly").extend(versions).declarationsOnly();
        runtimeOnly = scope("runtimeOnly").extend(versions).declarationsOnly();
        annotationProcessor = scope("annotationProcessor").extend(versions);
        compileScope = scope("compileClasspath")
                .extend(implementation)
                .extend(compileOnly)
                .usage(isModule() ? DependencyScope.Usage.COMPILE_MODULE : DependencyScope.Usage.COMPILE);
        runtimeScope = scope("runtimeClasspath").extend(implementation).extend(runtimeOnly);
        launcher = scope("launcher").addAll(runtimeScope.libraries().map(JUnitPlatform::missingFrom));
        java.from("src/" + name + "/java");
        resources.from("src/" + name + "/resources");
        compileJava = project.tasks().register(taskName("compile", "Java"), JavaCompile.class, task -> {
            task.group("build").description("Compiles the " + name + " sources.");
            task.sources.from(
                    java.asTree().include("**/*.java"), derivedJava.asTree().include("**/*.java"));
            task.classpath.from(compileClasspath);
            task.processorPath.from(annotationProcessor);
            task.destination.defaultTo(project.buildDir().resolve("classes/" + name));
            task.generatedSourcesDir.defaultTo(project.buildDir().resolve("generated/sources/" + name));
        });
        processResources = project.tasks().register(taskName("process", "Resources"), Copy.class, task -> {
            task.from(resources).group("build").description("Copies the " + name + " resources.");
            task.destination.defaultTo(project.buildDir().resolve("resources/" + name));
        });
        compiledClasses.from(compileJava.flatMap(task -> task.destination));
        classes.from(compiledClasses);
        ownOutput = project.files(classes, processResources);
        output.from(ownOutput);
        compileClasspath.from(usedClasses, compileScope);
        runtimeClasspath.from(output, usedOutput, runtimeScope);
    }

    /** The name, such as {@code main}. */
    public String name() {
        return name;
    }

    /** Lets these sources see another set of this project as tests see the main set: its classes and its dependencies. */
    public SourceSet uses(SourceSet other) {
        implementation.extend(other.implementation);
        runtimeOnly.extend(other.runtimeOnly);
        usedClasses.from(other.classes, other.usedClasses);
        usedOutput.from(other.output, other.usedOutput);
        return this;
    }

    /**
     * Replaces the classes and resources with a directory: in {@link #output}, and so for the tests, the jar and other
     * projects. A task makes it from {@link #compiledClasses} and {@link #processResources}. A later call replaces an
     * earlier one.
     *
     * @since 0.2.0
     */
    public SourceSet postProcess(Provider<Path> directory) {
        classes.clear().from(directory);
        ownOutput.clear().from(directory);
        return this;
    }

    boolean isModule() {
        return project.file("src/" + name + "/java/module-info.java").toFile().isFile();
    }

    private DependencyScope scope(String kind) {
        return project.dependencyScope(name.equals("main") ? kind : name + capitalized(kind));
    }

    private String taskName(String verb, String noun) {
        return verb + (name.equals("main") ? "" : capitalized(name)) + noun;
    }

    private static String capitalized(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }
}
