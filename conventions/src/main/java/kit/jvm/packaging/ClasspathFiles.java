package kit.jvm.packaging;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import kit.api.Logger;

/** Tells the jars on a classpath from its other files, such as native libraries. */
public final class ClasspathFiles {
    private ClasspathFiles() {}

    static boolean isJar(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    /** A missing directory is usual, since a project need not have resources. A missing jar is a mistake. */
    public static void warnOfMissingJars(List<Path> classpath, Logger logger) {
        classpath.stream()
                .filter(file -> isJar(file) && !Files.exists(file))
                .forEach(file -> logger.warn(file + " is on the classpath, but does not exist, so it is not packed"));
    }
}
