package kit.ship;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Library;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jvm.JavaApplication;
import kit.jvm.JavaCompile;
import kit.jvm.JavaLibrary;
import kit.jvm.distribution.MainClass;
import kit.ship.tools.BootJar;
import kit.tasks.Lifecycle;

/**
 * Packs an executable, layered Spring Boot jar with Boot's own loader tools. It compiles with {@code -parameters}, and finds the
 * main class unless one is set.
 *
 * <pre>{@code
 * project.apply(JavaApplication.class).dependencies
 *         .platform("org.springframework.boot:spring-boot-dependencies:4.0.3")
 *         .implementation("org.springframework.boot:spring-boot-starter-webmvc");
 * project.apply(SpringBoot.class);   // kit run start, kit run bootJar
 * }</pre>
 *
 * @since 0.2.0
 */
public class SpringBoot extends Convention {
    private static final String GROUP = "org.springframework.boot:";

    /** The version of the loader; by default that of the project's Spring Boot, or 4.2.0 if it has none. */
    public final Property<String> version = Property.empty();

    /** The jar; by default {@code build/libs/<name>[-<version>]-boot.jar}. */
    public final PathProperty archiveFile = PathProperty.empty();

    /** Libraries, as {@code group:name}, that must be unpacked from the jar to work; none by default. */
    public final SetProperty<String> requiresUnpack = SetProperty.empty();

    /**
     * Whether {@code start} leaves out the JVM's optimizing compiler, as Boot's own plugins do; true by default. The service then
     * starts sooner, and is slower under load.
     *
     * @since 0.3.0
     */
    public final Property<Boolean> optimizedLaunch = Property.withDefault(true);

    /** Libraries that {@code start} runs with and the jar leaves out, such as Boot's developer tools. */
    public final DependencyScope developmentOnly;

    /** Packs the jar, as part of {@code assemble}. */
    public final TaskProvider<? extends Task> bootJar;

    private final Property<String> mainClass = Property.empty();
    private boolean applied;

    /**
     * Called by {@link Project#apply}. It applies {@link JavaApplication} at the end of configuration, unless the build
     * has, or has tasks of the same names.
     */
    public SpringBoot(Project project) {
        super(project);
        archiveFile.defaultTo(project.buildDir()
                .resolve(project.version()
                        .map(number -> number.isEmpty() ? "" : "-" + number)
                        .orElse("")
                        .map(suffix -> "libs/" + project.name() + suffix + "-boot.jar")));
        developmentOnly = project.dependencyScope("developmentOnly").declarationsOnly();
        DependencyScope tool = project.dependencyScope("bootLoaderTools")
                .addAll(version.map(number -> List.of(GROUP + "spring-boot-loader-tools:" + number)));
        TaskProvider<BootJar> task = project.tasks().register("bootJar", BootJar.class, jar -> {
            jar.group("build").description("Packs the application and its libraries into a Spring Boot jar.");
            jar.tool.from(tool);
            jar.archiveFile.set(archiveFile);
            jar.requiresUnpack.set(requiresUnpack);
        });
        bootJar = task;
        project.apply(Lifecycle.class).assemble.configure(assemble -> assemble.dependsOn(task));
        project.tasks().withType(JavaCompile.class).configureEach(compile -> compile.compilerArgs.add("-parameters"));
        project.whenApplied(JavaLibrary.class, library -> wire(library, task));
        project.whenApplied(JavaApplication.class, this::wireStart);
        project.afterEvaluate(unused -> {
            // A build may have made tasks of these names for a library of its own.
            if (!applied
                    || Collections.disjoint(
                            project.tasks().names(),
                            List.of("start", "fatJar", "startScripts", "installDist", "distZip"))) {
                project.apply(JavaApplication.class);
            }
        });
    }

    private void wire(JavaLibrary library, TaskProvider<BootJar> task) {
        applied = true;
        DependencyScope running = library.main.runtimeScope;
        version.defaultTo(running.libraries()
                .map(all -> all.stream()
                        .map(Library::coordinates)
                        .filter(at -> at.module().equals(GROUP + "spring-boot"))
                        .map(Coordinates::version)
                        .findFirst()
                        .orElse("4.2.0")));
        mainClass.defaultTo(mainClassOf(library));
        task.configure(jar -> {
            jar.plainJar.set(library.shippedJar().singleFile());
            jar.classpath.from(library.main.runtimeClasspath.minus(library.main.output));
            jar.libraries.set(running.libraries());
            jar.mainClass.set(mainClass);
        });
    }

    private static Provider<String> mainClassOf(JavaLibrary library) {
        return library.compileJava.flatMap(compile -> compile.destination).map(MainClass::onlyIn);
    }

    private void wireStart(JavaApplication application) {
        mainClass.set(application.mainClass.defaultTo(mainClassOf(application)));
        DependencyScope running = application.main.runtimeScope;
        DependencyScope developing = project()
                .dependencyScope("developmentClasspath")
                .extend(running)
                .extend(developmentOnly);
        Provider<List<Path>> more = developing.libraries().zip(running.libraries(), (all, present) -> {
            Set<String> known =
                    present.stream().map(one -> one.coordinates().module()).collect(Collectors.toSet());
            return all.stream()
                    .filter(one -> !known.contains(one.coordinates().module()))
                    .map(Library::file)
                    .toList();
        });
        application.start.configure(start -> start.jvmArgs.addAll(optimizedLaunch.zip(
                application.jvmArgs,
                (wanted, own) -> wanted && own.stream().noneMatch(option -> option.contains("Tiered"))
                        ? List.of("-XX:TieredStopAtLevel=1")
                        : List.<String>of())));
        application.start.whenConfigured(
                start -> start.classpath.from(FileCollection.of(more), developing.projectFiles()));
    }
}
