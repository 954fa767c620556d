package kit.jvm.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.jvm.tools.ToolOptions;

/**
 * The annotation processors on a path.
 *
 * @param onPath whether the path has any entry
 * @param unsafe the processors that are not known to read only declarations, and the compiler plug-ins
 */
record Processors(boolean onPath, Set<String> names, Set<String> unsafe) {
    private static final String SERVICES = "META-INF/services/javax.annotation.processing.Processor";

    /** A plug-in can start itself without any option. */
    private static final String PLUGINS = "META-INF/services/com.sun.source.util.Plugin";

    /** Error Prone's plug-in starts only if an option names it, and then only reports findings. */
    private static final String ERROR_PRONE = "com.google.errorprone.ErrorProneJavacPlugin";

    /** A processor that lists itself here promises to use only the standard API, which shows no method bodies. */
    private static final String INCREMENTAL = "META-INF/gradle/incremental.annotation.processors";

    static Processors on(Collection<Path> path, ToolOptions options) throws IOException {
        Set<String> names = new LinkedHashSet<>();
        Set<String> declared = new HashSet<>();
        Set<String> plugins = new LinkedHashSet<>();
        for (Path entry : path) {
            if (!options.has("-proc:none")) {
                names.addAll(classesIn(entry, SERVICES));
            }
            declared.addAll(classesIn(entry, INCREMENTAL));
            plugins.addAll(classesIn(entry, PLUGINS));
        }
        Set<String> unsafe = new LinkedHashSet<>(names);
        unsafe.removeAll(declared);
        plugins.remove(ERROR_PRONE);
        unsafe.addAll(plugins);
        return new Processors(!path.isEmpty(), names, unsafe);
    }

    private static List<String> classesIn(Path entry, String list) throws IOException {
        String text = "";
        if (Files.isRegularFile(entry.resolve(list))) {
            text = Files.readString(entry.resolve(list));
        } else if (Files.isRegularFile(entry)) {
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                ZipEntry found = jar.getEntry(list);
                text = found == null ? "" : new String(jar.getInputStream(found).readAllBytes(), UTF_8);
            } catch (ZipException e) {
                // A class loader would pass over a broken jar, and its processors would not run.
                if (entry.toString().endsWith(".jar")) {
                    throw new BuildException(entry + " is on the processor path, and is no jar: " + e.getMessage(), e);
                }
            }
        }
        return text.lines()
                .map(line -> line.replaceFirst("[#,].*", "").strip())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    boolean any() {
        return !names.isEmpty();
    }

    Optional<String> obstacle() {
        return unsafe.stream()
                .findFirst()
                .map(name -> (names.contains(name) ? "the annotation processor " : "the compiler plug-in ") + name
                        + " is not known to support incremental compilation");
    }

    /** Lombok's processors. They change the class that they read, so they must run even when only bodies changed. */
    List<String> lombok() {
        return names.stream().filter(name -> name.startsWith("lombok.")).toList();
    }
}
