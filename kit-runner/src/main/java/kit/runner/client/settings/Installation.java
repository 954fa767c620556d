package kit.runner.client.settings;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The jars that kit.jar was unpacked to. The directory is named for their content, so its name identifies this kit. */
public record Installation(Path dir) {
    /** The installation that this class was loaded from. */
    public static Installation running() {
        try {
            Path jar = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return new Installation(requireNonNull(jar.getParent()));
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public String id() {
        return dir.getFileName().toString();
    }

    /** What a build is compiled against. */
    public List<Path> apiJars() {
        return List.of(dir.resolve("kit-api.jar"), dir.resolve("kit-conventions.jar"), dir.resolve("jspecify.jar"));
    }

    /** The sources of the public packages, for IDEs. */
    public Path apiSources() {
        return dir.resolve("kit-api-sources.jar");
    }

    /** The files that {@code kit init}, {@code kit wrapper} and {@code kit completion} fill in. */
    public Path templates() {
        return dir.resolve("templates");
    }

    /** kit's runtime classpath. Its own jars come first, since most class lookups are for them. */
    public List<Path> classpath() {
        String[] names = requireNonNull(dir.toFile().list());
        Arrays.sort(names);
        List<Path> jars = new ArrayList<>();
        for (String name : names) {
            if (name.endsWith(".jar") && !name.endsWith("-sources.jar")) {
                jars.add(name.startsWith("kit-") ? 0 : jars.size(), dir.resolve(name));
            }
        }
        return jars;
    }

    /**
     * Updates the modification time of a directory in {@code $KIT_HOME}, at most once a day, so that other versions of
     * kit do not remove it as unused.
     */
    public static void markUsed(File dir) {
        long now = System.currentTimeMillis();
        if (now - dir.lastModified() > TimeUnit.DAYS.toMillis(1)) {
            dir.setLastModified(now);
        }
    }
}
