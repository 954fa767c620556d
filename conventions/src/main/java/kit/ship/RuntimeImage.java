package kit.ship;

import java.util.ArrayList;
import java.util.List;
import kit.api.Convention;
import kit.api.ListProperty;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jdk.Jdk;
import kit.jvm.JavaApplication;
import kit.ship.tools.JdkModules;
import kit.ship.tools.LinkImage;

/**
 * Ships an application with a Java runtime of its own, which jlink cuts down to the modules that the classes use. The
 * application's jars lie beside it, so they need not be modules.
 *
 * <pre>{@code
 * project.apply(RuntimeImage.class);   // kit run runtimeImage, then build/image/<name>/bin/<name>
 * }</pre>
 *
 * @since 0.2.0
 */
public class RuntimeImage extends Convention {
    /**
     * The JDK's modules to include although no class names them. By default those that provide character sets, locales,
     * elliptic curves and zip file systems. Add those that the program reaches only by reflection.
     */
    public final ListProperty<String> extraModules = ListProperty.empty();

    /** More options for jlink; by default {@code --no-header-files} and {@code --no-man-pages}. */
    public final ListProperty<String> jlinkArgs =
            ListProperty.<String>empty().defaultTo(List.of("--no-header-files", "--no-man-pages"));

    /** The image's directory; by default {@code build/image/<applicationName>}. */
    public final PathProperty destination = PathProperty.empty();

    /** Makes the image from the project's JDK, and so for this system. */
    public final TaskProvider<? extends Task> runtimeImage;

    /** Called by {@link Project#apply}. It applies {@link JavaApplication}. */
    public RuntimeImage(Project project) {
        super(project);
        JavaApplication application = project.apply(JavaApplication.class);
        destination.defaultTo(project.buildDir().resolve("image").resolve(application.applicationName));
        extraModules.defaultTo(application.javaHome.map(home -> {
            List<String> present = new ArrayList<>();
            for (String module : JdkModules.OPTIONAL) {
                if (new Jdk(home).hasModule(module)) {
                    present.add(module);
                }
            }
            return present;
        }));
        runtimeImage = project.tasks().register("runtimeImage", LinkImage.class, task -> {
            task.group("application").description("Lays the application out with a Java runtime of its own.");
            task.launchers.follow(
                    application.applicationName,
                    application.mainClass,
                    application.mainModule,
                    application.moreScripts,
                    application.jvmArgs);
            task.launchers.classpath.from(
                    application.shippedJar(), application.main.runtimeClasspath.minus(application.main.output));
            task.extraModules.set(extraModules);
            task.jlinkArgs.set(jlinkArgs);
            task.javaHome.set(application.javaHome);
            task.destination.set(destination);
        });
    }
}
