package kit.ship;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jvm.MavenPublishing;
import kit.ship.tools.PortalUpload;
import kit.tasks.Zip;

/**
 * Releases to Maven Central through its Portal. All that this project and those below it publish goes up as one signed
 * bundle, so that it is released whole or not at all. The token is in the properties {@code centralUsername} and
 * {@code centralPassword}.
 *
 * <pre>{@code
 * project.apply(CentralPortal.class);   // kit run publishToCentral -PcentralUrl=...
 * }</pre>
 *
 * @since 0.2.0
 */
public class CentralPortal extends Convention {
    /** The Portal's address, without {@code /api}; by default the property {@code centralUrl}. */
    public final Property<String> url = Property.withDefault(project().property("centralUrl"));

    /** Whether a valid bundle is released at once; by default it waits for you to release it in the Portal. */
    public final Property<Boolean> releaseAutomatically = Property.withDefault(false);

    /** How long to wait for the Portal's verdict; by default 30 minutes. */
    public final Property<Duration> timeout = Property.withDefault(Duration.ofMinutes(30));

    /** Packs this release alone into {@code build/central}. It fails for a snapshot, and for whatever Central's rules forbid. */
    public final TaskProvider<Zip> centralBundle;

    /** Uploads the bundle, and fails with the Portal's reasons if that finds it invalid. */
    public final TaskProvider<? extends Task> publishToCentral;

    /** Called by {@link Project#apply}. It sets {@link MavenPublishing#forCentral} in the projects. */
    public CentralPortal(Project project) {
        super(project);
        centralBundle = project.tasks().register("centralBundle", Zip.class, task -> {
            task.exclude("**/maven-metadata.*").group("publishing").description("Packs the release for Maven Central.");
            task.baseName.set(project.name());
            task.destination.set(project.buildDir().resolve("central"));
        });
        project.allprojects(each -> each.whenApplied(MavenPublishing.class, publishing -> {
            publishing.forCentral.set(true);
            TaskProvider<? extends Task> staged = publishing
                    .stage()
                    .configure(task ->
                            task.inputs().property("version", each.version().map(CentralPortal::release)));
            centralBundle.configure(task -> task.from(staged));
        }));
        publishToCentral = project.tasks().register("publishToCentral", task -> {
            task.group("publishing").description("Uploads the release to Maven Central's Portal.");
            Provider<Path> bundle = centralBundle.flatMap(zip -> zip.archiveFile);
            task.inputs().file(bundle).property("url", url.map(PortalUpload::checkedUrl));
            task.doNotTrackState("it uploads").doLast(unused -> upload(bundle.get(), task.temporaryDir()));
        });
    }

    private static String release(String version) {
        if (version.endsWith("-SNAPSHOT")) {
            throw new BuildException("the Portal takes no snapshot such as " + version
                    + "\nGive the release a version, or use publish with Central's snapshot repository.");
        }
        return version;
    }

    private void upload(Path bundle, Path scratchDir) throws IOException, InterruptedException {
        if (project().repositories().access().offline()) {
            throw new BuildException(
                    "cannot publish to Maven Central while the build is offline\nLeave out --offline.");
        }
        String token = project().property("centralUsername").get() + ":"
                + project().property("centralPassword").get();
        PortalUpload upload = new PortalUpload(
                project().repositories().http(),
                PortalUpload.checkedUrl(url.get()),
                token,
                bundle,
                releaseAutomatically.get(),
                timeout.get());
        project().logger().info(upload.run(scratchDir));
    }
}
