package kit.runner.resolve.data;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import kit.api.BuildException;
import kit.api.internal.CodeFailure;
import kit.api.internal.Repeatability;
import kit.api.platform.Platform;
import org.jspecify.annotations.Nullable;

/** Where Maven's settings are, and what else about this machine and this run a resolution depends on. */
public record MavenSetup(
        Path root,
        Path userSettings,
        @Nullable Path globalSettings,
        @Nullable Path localRepository,
        boolean offline,
        Map<String, String> properties) {
    /** The property that names another file than {@code ~/.m2/settings.xml}. */
    public static final String SETTINGS = "kit.maven.settings";

    /** From the root project's properties, and the system properties and environment of this build. */
    public static MavenSetup of(Path root, Map<String, String> properties, boolean offline) {
        String chosen =
                properties.containsKey(SETTINGS) ? properties.get(SETTINGS).strip() : null;
        if (chosen != null && !Files.isRegularFile(root.resolve(chosen))) {
            throw new BuildException(SETTINGS + " names " + root.resolve(chosen)
                    + ", which is not a file\nCorrect it, or leave it out to use ~/.m2/settings.xml.");
        }
        String local = System.getProperty("maven.repo.local", "").strip();
        return new MavenSetup(
                root,
                chosen == null ? Path.of(System.getProperty("user.home"), ".m2", "settings.xml") : root.resolve(chosen),
                installedSettings(),
                local.isEmpty() ? null : root.resolve(local).normalize(),
                offline,
                properties);
    }

    /** The global settings.xml of the installed Maven; null if none is installed. */
    private static @Nullable Path installedSettings() {
        String home = System.getProperty("maven.home", System.getenv("MAVEN_HOME"));
        if (home != null) {
            return Path.of(home, "conf", "settings.xml");
        }
        for (String dir :
                Platform.environment(System.getenv()).getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
            File program = new File(dir, "mvn");
            if (!dir.isEmpty() && program.isFile()) {
                // It may be a link, which an upgrade points elsewhere.
                Repeatability.reliesOn(program.toPath());
                return CodeFailure.call(() -> program.toPath().toRealPath())
                        .resolve("../../conf/settings.xml")
                        .normalize();
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return userSettings.toString();
    }
}
