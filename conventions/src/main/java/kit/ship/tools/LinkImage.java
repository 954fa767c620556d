package kit.ship.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Coordinates;
import kit.api.ExecResult;
import kit.api.Input;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.Nested;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jdk.Jdk;
import kit.jvm.distribution.Launchers;
import kit.jvm.distribution.PackedClasspath;

/** Runs jlink, and adds the application's jars in {@code app} and its scripts in {@code bin}. */
@Cacheable
public final class LinkImage extends Task {
    @Nested
    public final Launchers launchers = new Launchers();

    @Input
    public final ListProperty<String> extraModules = ListProperty.empty();

    @Input
    public final ListProperty<String> jlinkArgs = ListProperty.empty();

    @Internal
    public final PathProperty javaHome = PathProperty.empty();

    @OutputDirectory
    public final PathProperty destination = PathProperty.empty();

    public LinkImage() {
        outputs().doNotCreateDirectories();
    }

    /** The system and the exact JDK build are an input, since the image holds that JDK's files. */
    @Input
    String runtime() {
        return Coordinates.systemClassifier() + " " + Jdk.of(javaHome).build();
    }

    @TaskAction
    void link() throws IOException {
        Path jlink = new Jdk(javaHome.get()).tool("jlink");
        if (!Files.isExecutable(jlink)) {
            throw new BuildException(javaHome.get() + " has no jlink\nChoose a JDK of Java 11 or later.");
        }
        Set<String> modules = new TreeSet<>(JdkModules.usedBy(launchers.classpath, javaHome.get(), extraModules.get()));
        modules.addAll(extraModules.get());
        Path image = destination.get();
        ExecResult result = project().exec(spec -> {
            spec.commandLine(jlink, "--add-modules", String.join(",", modules), "--output", image.toString());
            spec.args.addAll(jlinkArgs);
            spec.captureOutput.set(true);
            spec.captureErrorOutput.set(true);
            spec.expectedExitCodes.set(Set.of());
        });
        if (result.exitCode() != 0) {
            throw new BuildException("jlink failed: " + (result.output() + result.errorOutput()).strip());
        }
        logger().debug("The image has the modules " + modules);
        project().copy(spec -> {
            new PackedClasspath(launchers.classpath).copyWith(spec);
            spec.into(image.resolve("app").toString());
        });
        launchers.write(image.resolve("bin"), true, logger());
    }
}
