package kit.quality;

import java.nio.file.Path;
import java.util.List;
import kit.api.Action;
import kit.api.Convention;
import kit.api.CopySpec;
import kit.api.DependencyScope;
import kit.api.MapProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.TaskCollection;
import kit.api.TaskProvider;
import kit.jvm.JavaApplication;
import kit.jvm.JavaLibrary;
import kit.jvm.War;
import kit.quality.tools.LicenseTask;
import kit.tasks.Lifecycle;

/**
 * Checks the licences of the libraries that the project runs with, as part of {@code check}, and writes their notices. The archives
 * of an application, and a war, carry the notices.
 *
 * <pre>{@code
 * var licenses = project.apply(Licenses.class);
 * licenses.allowed.addAll(List.of("Apache-2.0", "MIT", "BSD-3-Clause"));
 * licenses.exceptions.put("com.acme:driver", "bought under contract 4711");
 * }</pre>
 *
 * @since 0.3.0
 */
public class Licenses extends Convention {
    /** The SPDX ids of the licences that a library may have; none by default. Where a POM lists several, one is enough. */
    public final SetProperty<String> allowed = SetProperty.empty();

    /** The libraries that pass with any licence or none, each with the reason. A key is {@code group:name} or {@code group:*}. */
    public final MapProperty<String, String> exceptions = MapProperty.empty();

    /** The version of cyclonedx-core-java, which tells a licence's SPDX id from its name or URL; by default 13.5.0. */
    public final Property<String> version = Property.withDefault("13.5.0");

    /** Fails for a library whose licence is unknown or not allowed, and writes {@code build/reports/licenses.txt}. */
    public final TaskProvider<? extends Task> checkLicenses;

    /** Writes {@code build/reports/THIRD-PARTY-NOTICES.txt}, with each library's licences and notices. */
    public final TaskProvider<? extends Task> notices;

    /** Called by {@link Project#apply}. A project without {@link JavaLibrary} has no libraries to check. */
    public Licenses(Project project) {
        super(project);
        DependencyScope tool = project.dependencyScope("licenseTool")
                .addAll(version.map(number -> List.of("org.cyclonedx:cyclonedx-core-java:" + number)));
        checkLicenses = project.tasks().register("checkLicenses", LicenseTask.Check.class, task -> {
            task.group("verification").description("Checks the licences of the libraries.");
            task.allowed.set(allowed);
            task.exceptions.set(exceptions);
        });
        TaskProvider<LicenseTask.Notices> writer = project.tasks()
                .register(
                        "notices",
                        LicenseTask.Notices.class,
                        task -> task.group("build").description("Writes the third-party notices."));
        notices = writer;
        TaskCollection<LicenseTask> both = project.tasks().withType(LicenseTask.class);
        both.configureEach(task -> task.tool.from(tool));
        project.apply(Lifecycle.class).check.configure(task -> task.dependsOn(checkLicenses));
        Provider<Path> written = writer.flatMap(task -> task.file);
        Action<CopySpec> carry = spec -> spec.from(written);
        project.whenApplied(JavaLibrary.class, library -> {
            both.configureEach(task -> task.cover(library.main.runtimeScope));
            project.tasks().withType(War.class).configureEach(war -> war.into("META-INF", carry));
        });
        project.whenApplied(JavaApplication.class, application -> {
            application.jar.configure(jar -> jar.into("META-INF", carry));
            application.fatJar.configure(jar -> jar.into("META-INF", carry));
            application.distribution.from(written);
        });
    }
}
