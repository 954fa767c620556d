package kit.jvm;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import kit.api.CopySpec;
import kit.api.FileCollection;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.jvm.distribution.MainClass;
import kit.jvm.distribution.PackedClasspath;
import kit.jvm.distribution.StartScripts;
import kit.jvm.tools.ModulePaths;
import kit.tasks.JavaExec;
import kit.tasks.Sync;
import kit.tasks.Zip;

/**
 * A {@link JavaLibrary} that can be started, and shipped as one jar or as a directory with start scripts.
 *
 * <pre>{@code
 * var app = project.apply(JavaApplication.class);
 * app.mainClass.set("demo.Main");      // kit run start --args="one two"
 * app.distribution.from("README.md");
 * }</pre>
 */
public class JavaApplication extends JavaLibrary {
    /** The class with the {@code main} method. It has no default; tasks that start or ship the program fail if it does not exist. */
    public final Property<String> mainClass = Property.empty();

    /** The module of that class; unset by default. If it is set, {@link #start} and the scripts use the module path. */
    public final Property<String> mainModule = Property.empty();

    /** The name of the scripts and the distribution; by default the project's. */
    public final Property<String> applicationName =
            Property.withDefault(project().name());

    /** Options for the JVM, in {@link #start} and in the scripts; none by default. */
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    /**
     * More start scripts, each by its name with its main class; none by default.
     *
     * @since 0.2.0
     */
    public final MapProperty<String, String> moreScripts = MapProperty.empty();

    /** What is installed: the scripts in {@code bin}, the jars in {@code lib}, and the content of {@code src/dist}. */
    public final CopySpec distribution = project().copySpec();

    /** Runs the application with the user's terminal. */
    public final TaskProvider<JavaExec> start;

    /** Packs the application and its libraries into {@code build/libs/<name>-all.jar}. */
    public final TaskProvider<FatJar> fatJar;

    /** Lays the distribution out in {@code build/install/<name>}. */
    public final TaskProvider<Sync> installDist;

    /** Packs the distribution into {@code build/distributions/<name>[-<version>].zip}. */
    public final TaskProvider<Zip> distZip;

    /** Called by {@link Project#apply}. */
    public JavaApplication(Project project) {
        super(project);
        TaskContainer tasks = project.tasks();
        jar.configure(task -> task.manifest.putAll(
                mainClass.map(name -> Map.of("Main-Class", name)).orElse(Map.of())));
        // The runtime classpath, with the jar in place of the main source set's output directories.
        FileCollection jars = project.files(shippedJar, main.runtimeClasspath.minus(main.output));
        start = tasks.register("start", JavaExec.class, task -> {
            task.group("application").description("Runs the application.");
            task.interactive.defaultTo(true);
            task.jvmArgs.addAll(jvmArgs);
            task.mainClass.defaultTo(mainClass);
            task.inputs().property("main class", task.mainClass);
        });
        start.whenConfigured(task -> launch(task, jars));
        fatJar = tasks.register("fatJar", FatJar.class, task -> {
            task.group("application").description("Packs the application and its libraries into one jar.");
            task.classpath.from(main.runtimeClasspath);
            // The lazy provider takes the attributes without making the plain jar a dependency.
            task.manifest
                    .putAll(Provider.lazy(jar::get).flatMap(plain -> plain.manifest))
                    .put("Main-Class", mainClass);
            task.mainClass.set(mainClass);
        });
        TaskProvider<StartScripts> scripts = tasks.register("startScripts", StartScripts.class, task -> {
            task.group("application").description("Writes the scripts that start the application.");
            task.launchers.follow(applicationName, mainClass, mainModule, moreScripts, jvmArgs);
            task.launchers.classpath.from(jars);
        });
        distribution
                .from("src/dist")
                .into("bin", bin -> bin.from(scripts).fileMode(0755))
                .into("lib", new PackedClasspath(jars)::copyWith);
        installDist = tasks.register("installDist", Sync.class, task -> {
            task.with(distribution)
                    .group("application")
                    .description("Lays the application out with its start scripts.");
            task.destination.defaultTo(project.buildDir().resolve("install").resolve(applicationName));
        });
        distZip = tasks.register("distZip", Zip.class, task -> {
            task.group("application").description("Packs the application with its start scripts.");
            task.baseName.defaultTo(applicationName);
            task.destination.defaultTo(project.buildDir().resolve("distributions"));
            task.spec()
                    .with(distribution)
                    .into(task.baseName.zip(
                            task.version.orElse(""),
                            (name, version) -> version.isEmpty() ? name : name + "-" + version));
        });
    }

    /** A module's resources must be in the same place as its classes, so the module path gets the jar. */
    private void launch(JavaExec task, FileCollection jars) {
        if (!mainModule.isPresent()) {
            task.classpath.from(main.runtimeClasspath);
            task.doFirst(unused -> MainClass.existing(task.mainClass, task.classpath.files()));
            return;
        }
        task.inputs().files(jars);
        task.mainClass.defaultTo(mainModule.zip(mainClass, (module, name) -> "--module=" + module + "/" + name));
        Provider<ModulePaths> paths = Provider.lazy(() -> ModulePaths.forRunning(jars.files()));
        task.classpath.from(jars.minus(FileCollection.of(paths.map(ModulePaths::modules))));
        task.jvmArgs.add(paths.map(divided -> divided.modules().stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator, "--module-path=", ""))));
    }
}
