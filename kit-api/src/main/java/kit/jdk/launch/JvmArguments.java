package kit.jdk.launch;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.platform.CommandLines;
import kit.api.platform.FileNames;
import kit.api.platform.Platform;
import kit.jdk.Jdk;

/** The parts of a JVM's command line that every JVM which kit starts has in common. */
public final class JvmArguments {
    /** kit reads what a JVM prints as UTF-8, whatever the locale. */
    public static final List<String> PRINT_UTF_8 =
            List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8");

    private JvmArguments() {}

    /** The JDK's {@code java}. Throws a {@link BuildException} if it has none. */
    public static String java(Jdk jdk) {
        if (!Files.isExecutable(jdk.tool("java"))) {
            throw new BuildException(jdk.home() + " has no bin/java\nName the directory of a JDK in 'javaHome'.");
        }
        return jdk.tool("java").toString();
    }

    /** A classpath or a module path. Throws a {@link BuildException} for an entry that the separator would split. */
    public static String searchPath(Collection<Path> entries) {
        for (Path entry : entries) {
            if (entry.toString().contains(File.pathSeparator)) {
                throw new BuildException(
                        entry + " cannot be on a classpath, because it has a '" + File.pathSeparator + "'\nRename it.");
            }
        }
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /**
     * The options, followed by the classpath. If they are too long for a command line, they go into a file, and the result
     * names that.
     */
    public static List<String> fitting(Jdk jdk, List<String> options, List<Path> classpath, Path file)
            throws IOException {
        List<String> arguments = new ArrayList<>(options);
        arguments.addAll(List.of("-cp", searchPath(classpath)));
        if (arguments.stream().mapToInt(String::length).sum() <= Platform.LONGEST_SEARCH_PATH) {
            return arguments;
        }
        Files.createDirectories(requireNonNull(file.getParent()));
        if (jdk.feature() != 8) {
            return List.of("@" + CommandLines.writeForLauncher(file, arguments));
        }
        // Java 8 reads no argument files, so it gets a jar whose manifest names the classpath.
        String links =
                classpath.stream().map(entry -> entry.toUri().toASCIIString()).collect(Collectors.joining(" "));
        new JarOutputStream(Files.newOutputStream(file), manifest(Map.of("Class-Path", links))).close();
        arguments.set(arguments.size() - 1, file.toString());
        return arguments;
    }

    /** The option that loads an agent. It is empty if the JVM would not start with it. */
    public static Optional<String> agent(Jdk jdk, Path jar, Path workingDir) {
        // The JVM splits the option at an equals sign. A relative path avoids one in the checkout's path.
        return Stream.of(jar, FileNames.relative(workingDir, jar))
                .map(path -> "-javaagent:" + path)
                .filter(option -> !option.contains("=") && jdk.hasModule("java.instrument"))
                .findFirst();
    }

    /** The manifest of a jar that is made for a JVM to start with. */
    public static Manifest manifest(Map<String, String> attributes) {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.forEach(manifest.getMainAttributes()::putValue);
        return manifest;
    }

    /** The jar or directory that a class of kit was loaded from. */
    public static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
