package kit.ship.tools;

import static java.util.Objects.requireNonNullElse;

import com.google.cloud.tools.jib.api.Containerizer;
import com.google.cloud.tools.jib.api.ImageReference;
import com.google.cloud.tools.jib.api.InsecureRegistryException;
import com.google.cloud.tools.jib.api.InvalidImageReferenceException;
import com.google.cloud.tools.jib.api.Jib;
import com.google.cloud.tools.jib.api.JibContainerBuilder;
import com.google.cloud.tools.jib.api.LogEvent;
import com.google.cloud.tools.jib.api.Ports;
import com.google.cloud.tools.jib.api.RegistryException;
import com.google.cloud.tools.jib.api.RegistryImage;
import com.google.cloud.tools.jib.api.RegistryUnauthorizedException;
import com.google.cloud.tools.jib.api.TarImage;
import com.google.cloud.tools.jib.api.buildplan.AbsoluteUnixPath;
import com.google.cloud.tools.jib.api.buildplan.FileEntriesLayer;
import com.google.cloud.tools.jib.api.buildplan.FilePermissions;
import com.google.cloud.tools.jib.api.buildplan.Platform;
import com.google.cloud.tools.jib.frontend.CredentialRetrieverFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import kit.api.BuildException;

/** Drives Jib's own classes, so it is loaded only in the worker. */
final class JibRun {
    private JibRun() {}

    /** Returns the image's digest. */
    static String run(ImageJob job) throws Exception {
        ImageSettings settings = job.settings();
        Path tar = job.tar();
        if (tar == null && job.access().offline()) {
            throw new BuildException(
                    "cannot push " + settings.name() + " while the build is offline\nLeave out --offline.");
        }
        try {
            Containerizer target = tar == null
                    ? Containerizer.to(inRegistry(
                            settings.name(), job.access().login(), job.access().dockerConfig()))
                    : Containerizer.to(TarImage.at(tar).named(settings.name()));
            settings.tags().forEach(target::withAdditionalTag);
            target.setToolName("kit")
                    .setBaseImageLayersCache(job.access().baseCache())
                    .setApplicationLayersCache(job.access().scratch())
                    .setOfflineMode(job.access().offline())
                    .setAllowInsecureRegistries(settings.insecure())
                    .addEventHandler(LogEvent.class, JibRun::show);
            return describe(job).containerize(target).getDigest().toString();
        } catch (InvalidImageReferenceException | IllegalArgumentException e) {
            throw new BuildException("the image's settings are not valid: " + e.getMessage(), e);
        } catch (RegistryException | ExecutionException | IOException e) {
            Throwable cause = e instanceof ExecutionException ? requireNonNullElse(e.getCause(), e) : e;
            throw new BuildException(
                    "cannot make the image " + settings.name() + ": "
                            + requireNonNullElse(cause.getMessage(), cause.toString()) + advice(cause),
                    e);
        }
    }

    private static String advice(Throwable cause) {
        if (cause instanceof RegistryUnauthorizedException) {
            return "\nSet the properties imageUsername and imagePassword, or baseImageUsername and baseImagePassword, or use docker login.";
        }
        return cause instanceof InsecureRegistryException
                ? "\nFor a registry without TLS, set allowInsecureRegistries."
                : "";
    }

    private static void show(LogEvent event) {
        if (event.getLevel() == LogEvent.Level.WARN || event.getLevel() == LogEvent.Level.ERROR) {
            System.err.println(event.getMessage());
        }
    }

    private static RegistryImage inRegistry(String name, List<String> login, Path dockerConfig)
            throws InvalidImageReferenceException {
        ImageReference reference = ImageReference.parse(name);
        RegistryImage image = RegistryImage.named(reference);
        return login.isEmpty()
                ? image.addCredentialRetriever(CredentialRetrieverFactory.forImage(reference, JibRun::show)
                        .dockerConfig(dockerConfig))
                : image.addCredential(login.get(0), login.get(1));
    }

    private static JibContainerBuilder describe(ImageJob job) throws InvalidImageReferenceException {
        ImageSettings settings = job.settings();
        Path baseFile = job.baseFile();
        JibContainerBuilder image = baseFile != null
                ? Jib.from(TarImage.at(baseFile))
                : settings.base().equals("scratch")
                        ? Jib.fromScratch()
                        : Jib.from(inRegistry(
                                settings.base(),
                                job.access().baseLogin(),
                                job.access().dockerConfig()));
        String[] platform = settings.platform().split("/", -1);
        if (platform.length != 2) {
            throw new IllegalArgumentException("'" + settings.platform() + "' is no platform such as linux/arm64");
        }
        image.setPlatforms(Set.of(new Platform(platform[1], platform[0])))
                .setEntrypoint(job.entrypoint())
                .setExposedPorts(Ports.parse(settings.ports()))
                .setEnvironment(settings.environment())
                .setLabels(settings.labels())
                .setUser(settings.user().isEmpty() ? null : settings.user());
        job.layers().forEach((name, files) -> {
            FileEntriesLayer.Builder layer = FileEntriesLayer.builder().setName(name);
            files.forEach((place, file) -> layer.addEntry(
                    file,
                    AbsoluteUnixPath.get(place),
                    FilePermissions.fromOctalString(
                            !place.endsWith(".jar") && Files.isExecutable(file) ? "755" : "644")));
            if (!files.isEmpty()) {
                image.addFileEntriesLayer(layer.build());
            }
        });
        return image;
    }
}
