package kit.jvm.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.ListProperty;
import kit.api.Logger;
import kit.api.MapProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.jvm.packaging.ClasspathFiles;
import kit.jvm.packaging.StartScriptText;
import kit.jvm.tools.ModulePaths;
import kit.stability.Incubating;

/**
 * The settings of an application's start scripts. A task that writes them holds one in a {@link kit.api.Nested} field.
 *
 * @since 0.3.0
 */
@Incubating
public final class Launchers {
    @Input
    final Property<String> applicationName = Property.empty();

    @Input
    final Property<String> mainClass = Property.empty();

    @Input(optional = true)
    final Property<String> mainModule = Property.empty();

    /** The main classes of further scripts, by their names. */
    @Input
    final MapProperty<String, String> more = MapProperty.empty();

    @Input
    final ListProperty<String> jvmArgs = ListProperty.empty();

    /** The jars, which the scripts expect in {@code lib} under the names that {@link PackedClasspath} gives them. */
    @InputFiles
    public final FileCollection classpath = FileCollection.empty();

    /** With no settings yet. */
    public Launchers() {}

    /** Sets the main script's name and class, the main module if any, the classes of further scripts by name, and the JVM's arguments. */
    public void follow(
            Provider<String> name,
            Provider<String> type,
            Provider<String> module,
            Provider<Map<String, String>> others,
            Provider<List<String>> options) {
        applicationName.set(name);
        mainClass.set(type);
        mainModule.set(module);
        more.set(others);
        jvmArgs.set(options);
    }

    /**
     * Writes a script for sh and one for cmd for each main class. With {@code ownRuntime}, the scripts are in the same
     * directory as the bundled {@code java}.
     */
    public void write(Path dir, boolean ownRuntime, Logger logger) throws IOException {
        Map<String, String> scripts = new TreeMap<>();
        scripts.put(applicationName.map(Launchers::fileName).get(), MainClass.existing(mainClass, classpath.files()));
        more.map(others -> {
                    others.forEach((name, type) -> {
                        if (scripts.put(fileName(name), MainClass.existing(Provider.of(type), classpath.files()))
                                != null) {
                            throw new BuildException("the application's own script is named " + name
                                    + "\nGive the other one another name.");
                        }
                    });
                    return others;
                })
                .get();
        ClasspathFiles.warnOfMissingJars(classpath.files(), logger);
        ModulePaths paths = mainModule.isPresent()
                ? ModulePaths.forRunning(classpath.files())
                : new ModulePaths(List.of(), classpath.files());
        Map<Path, String> names = new PackedClasspath(classpath).byFile();
        for (Map.Entry<String, String> script : scripts.entrySet()) {
            StartScriptText text = new StartScriptText(
                    script.getKey(),
                    mainModule.map(module -> "--module=" + module + "/").getOrElse("") + script.getValue(),
                    jvmArgs.get(),
                    inLib(paths.modules(), names),
                    inLib(paths.classes(), names));
            Path sh = dir.resolve(script.getKey());
            if (ownRuntime && Files.exists(sh)) {
                throw new BuildException(
                        "the runtime has a program named " + script.getKey() + "\nGive the script another name.");
            }
            Files.writeString(sh, text.sh(ownRuntime)).toFile().setExecutable(true, false);
            Files.writeString(dir.resolve(script.getKey() + ".bat"), text.cmd(ownRuntime));
            text.warningForCmd().ifPresent(logger::warn);
            if (text.classpathJar().isPresent()) {
                writeClasspathJar(dir.resolve(text.classpathJar().get()), text.classpathLinks(ownRuntime));
            }
        }
    }

    private static void writeClasspathJar(Path file, String links) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, links);
        ZipEntry entry = new ZipEntry(JarFile.MANIFEST_NAME);
        // A fixed time keeps the distribution reproducible.
        entry.setTimeLocal(LocalDateTime.of(1980, 2, 1, 0, 0));
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(entry);
            manifest.write(out);
        }
    }

    /**
     * The entries' names in {@code lib}. Directories become ".", since their content is copied into {@code lib} itself.
     */
    private static List<String> inLib(List<Path> files, Map<Path, String> names) {
        List<String> entries = new ArrayList<>(
                files.stream().map(names::get).filter(Objects::nonNull).toList());
        if (files.stream().anyMatch(Files::isDirectory)) {
            entries.add(".");
        }
        return entries;
    }

    private static String fileName(String name) {
        if (name.isBlank() || name.matches("(?s).*[/\\\\].*")) {
            throw new BuildException("'" + name + "' cannot be an application's name\nIt becomes the name of a file.");
        }
        return name;
    }
}
