package kit.jvm;

import kit.api.FileCollection;
import kit.api.Project;
import kit.api.TaskProvider;
import kit.tasks.Copy;

/**
 * Sources that are compiled together, with their resources and classpaths.
 *
 * <pre>{@code
 * lib.main.java.from(generate);        // a task's output directory, as more sources
 * lib.main.resources.from("assets");
 * }</pre>
 */
public final class SourceSet {
    /** The source directories; at first {@code src/<name>/java}. */
    public final FileCollection java = FileCollection.empty();

    /** The resource directories; at first {@code src/<name>/resources}. */
    public final FileCollection resources = FileCollection.empty();

    /** What the sources are compiled against. */
    public final FileCollection compileClasspath = FileCollection.empty();

    /** What they run with, their own {@link #output} first. */
    public final FileCollection runtimeClasspath = FileCollection.empty();

    /** The directories of the compiled classes and the processed resources. */
    public final FileCollection output = FileCollection.empty();

    /** Compiles the sources into {@code build/classes/<name>}. */
    public final TaskProvider<JavaCompile> compileJava;

    /** Copies the resources into {@code build/resources/<name>}. */
    public final TaskProvider<Copy> processResources;

    private final String name;

    SourceSet(Project project, String name) {
        this.name = name;
        java.from("src/" + name + "/java");
        resources.from("src/" + name + "/resources");
        compileJava = project.tasks().register(taskName("compile", "Java"), JavaCompile.class, task -> {
            task.group("build").description("Compiles the " + name + " sources.");
            task.sources.from(java.asTree().include("**/*.java"));
            task.classpath.from(compileClasspath);
            task.destination.defaultTo(project.buildDir().resolve("classes/" + name));
        });
        processResources = project.tasks().register(taskName("process", "Resources"), Copy.class, task -> {
            task.from(resources).group("build").description("Copies the " + name + " resources.");
            task.destination.defaultTo(project.buildDir().resolve("resources/" + name));
        });
        output.from(compileJava.flatMap(task -> task.destination)).from(processResources);
        runtimeClasspath.from(output);
    }

    /** The name, such as {@code main}. */
    public String name() {
        return name;
    }

    /** Such as {@code compileTestJava}. The main set's name is left out. */
    String taskName(String verb, String noun) {
        return verb + (name.equals("main") ? "" : Character.toUpperCase(name.charAt(0)) + name.substring(1)) + noun;
    }
}
