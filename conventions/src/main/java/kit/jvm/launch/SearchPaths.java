package kit.jvm.launch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.platform.CommandLines;
import kit.api.platform.Platform;
import kit.jvm.tools.Jdks;

/** Passes a JVM its classpath and module path, which may be longer than the system allows a command line to be. */
final class SearchPaths {
    private SearchPaths() {}

    static String join(Collection<Path> entries) {
        for (Path entry : entries) {
            if (entry.toString().contains(File.pathSeparator)) {
                throw new BuildException(
                        entry + " cannot be on a classpath, because it has a '" + File.pathSeparator + "'\nRename it.");
            }
        }
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** Any file that the arguments need goes into {@code dir}. */
    static List<String> arguments(Path javaHome, List<String> moduleOptions, List<Path> classpath, Path dir)
            throws IOException {
        List<String> arguments = new ArrayList<>(moduleOptions);
        arguments.addAll(List.of("-cp", join(classpath)));
        if (arguments.stream().mapToInt(String::length).sum() <= Platform.LONGEST_SEARCH_PATH) {
            return arguments;
        }
        if (Jdks.featureOf(javaHome) != 8) {
            return List.of("@" + CommandLines.writeForLauncher(dir.resolve("paths.args"), arguments));
        }
        // Java 8 reads no argument files, so it gets a jar whose manifest names the classpath.
        Path jar = dir.resolve("classpath.jar");
        String links =
                classpath.stream().map(entry -> entry.toUri().toASCIIString()).collect(Collectors.joining(" "));
        new JarOutputStream(Files.newOutputStream(jar), WorkerJar.manifest(Map.of("Class-Path", links))).close();
        return List.of("-cp", jar.toString());
    }
}
