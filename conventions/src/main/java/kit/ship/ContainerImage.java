package kit.ship;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import kit.api.Action;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jdk.Jdk;
import kit.jvm.JavaApplication;
import kit.ship.tools.ImageSettings;
import kit.ship.tools.ImageTask;

/**
 * Builds a container image of the application with Jib, and needs no Docker. Libraries, snapshots, other projects and the
 * application are layers of their own, and the same files give the same image.
 *
 * <pre>{@code
 * project.apply(ContainerImage.class).image.set("registry.example.com/shop:1.0");   // kit run pushImage
 * }</pre>
 *
 * <p>A registry's credentials are the properties {@code imageUsername} and {@code imagePassword}, or {@code baseImageUsername}
 * and {@code baseImagePassword}, or else those of Docker's configuration.
 *
 * @since 0.2.0
 */
public class ContainerImage extends Convention {
    /** The version of jib-core; by default 0.28.1. */
    public final Property<String> version = Property.withDefault("0.28.1");

    /** The image's name; by default the application's, with the project's version as its tag. */
    public final Property<String> image = Property.empty();

    /** More tags to push it under; none by default. */
    public final SetProperty<String> tags = SetProperty.empty();

    /**
     * The image to build on, which has {@code java} on its PATH; by default the Temurin JRE for the project's release. Without a
     * digest it may change, so the task is then never up to date. {@code scratch} is the empty image.
     */
    public final Property<String> baseImage = Property.empty();

    /** A tar of an image to build on, in place of {@link #baseImage}; unset by default. */
    public final PathProperty baseImageFile = PathProperty.empty();

    /** The platform to take of the base image; by default {@code linux/amd64}. */
    public final Property<String> platform = Property.withDefault("linux/amd64");

    /** The ports to expose, such as {@code 8080} or {@code 53/udp}; none by default. */
    public final ListProperty<String> ports = ListProperty.empty();

    /** The container's environment variables, beyond the base image's; none by default. */
    public final MapProperty<String, String> environment = MapProperty.empty();

    /** The image's labels; none by default. */
    public final MapProperty<String, String> labels = MapProperty.empty();

    /** The user to run as; by default the base image's. */
    public final Property<String> user = Property.empty();

    /** Directories whose content goes to the image's root; at first {@code src/main/container}. */
    public final FileCollection extraFiles = FileCollection.empty().from("src/main/container");

    /** Whether a registry may use plain http or a certificate that is not trusted; false by default. */
    public final Property<Boolean> allowInsecureRegistries = Property.withDefault(false);

    /** Writes the image to {@code build/container/image.tar}, for {@code docker load} or skopeo. */
    public final TaskProvider<? extends Task> containerImage;

    /** Pushes the image to the registry in its name. */
    public final TaskProvider<? extends Task> pushImage;

    /** Called by {@link Project#apply}. It applies {@link JavaApplication}. */
    public ContainerImage(Project project) {
        super(project);
        JavaApplication application = project.apply(JavaApplication.class);
        image.defaultTo(application.applicationName.zip(
                project.version().orElse("latest"),
                (name, tag) -> name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-") + ":"
                        + tag.replaceAll("[^\\w.-]", "_")));
        baseImage.defaultTo(application
                .release
                .orElse(application.javaHome.map(home -> new Jdk(home).feature()))
                .map(release -> "eclipse-temurin:"
                        + IntStream.of(8, 11, 17, 21, 25)
                                .filter(supported -> supported >= release)
                                .findFirst()
                                .orElse(release)
                        + "-jre"));
        DependencyScope tool = project.dependencyScope("jib")
                .addAll(version.map(number -> List.of("com.google.cloud.tools:jib-core:" + number)));
        Action<ImageTask> settings = task -> {
            task.group("application");
            task.tool.from(tool);
            task.application.from(application.shippedJar());
            task.classpath.from(application.main.runtimeClasspath.minus(application.main.output));
            task.libraries.from(application.main.runtimeScope.libraryFiles());
            task.extraFiles.from(extraFiles);
            task.mainClass.set(application.mainClass);
            task.mainModule.set(application.mainModule);
            task.jvmArgs.set(application.jvmArgs);
            task.baseImageFile.set(baseImageFile);
            task.settings.set(image.map(name -> new ImageSettings(
                    name,
                    List.copyOf(tags.get()),
                    baseImage.get(),
                    platform.get(),
                    ports.get(),
                    environment.get(),
                    labels.get(),
                    user.getOrElse(""),
                    allowInsecureRegistries.get())));
        };
        containerImage = project.tasks()
                .register("containerImage", ImageTask.ToTar.class, settings)
                .configure(task -> task.description("Writes a container image of the application as a tar."));
        pushImage = project.tasks()
                .register("pushImage", ImageTask.Push.class, settings)
                .configure(task -> task.description("Pushes a container image of the application to its registry."));
    }
}
