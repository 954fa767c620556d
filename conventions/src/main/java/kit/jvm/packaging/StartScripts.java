package kit.jvm.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.ListProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jvm.tools.ModulePaths;

/** Writes the scripts, for sh and for cmd, that start an installed application from its {@code bin} directory. */
public final class StartScripts extends Task {
    @Input
    public final Property<String> applicationName = Property.empty();

    @Input
    public final Property<String> mainClass = Property.empty();

    @Input(optional = true)
    public final Property<String> mainModule = Property.empty();

    @Input
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    @InputFiles
    public final FileCollection classpath = FileCollection.empty();

    @OutputDirectory
    final PathProperty dir = PathProperty.empty().defaultTo(project().buildDir().resolve("scripts"));

    @TaskAction
    void write() throws IOException {
        MainClass.existing(mainClass, classpath.files());
        String name = applicationName.map(StartScripts::fileName).get();
        ClasspathFiles.warnOfMissingJars(classpath.files(), logger());
        ModulePaths paths = mainModule.isPresent()
                ? ModulePaths.forRunning(classpath.files())
                : new ModulePaths(List.of(), classpath.files());
        Map<Path, String> names = new LibraryNames(classpath).byFile();
        StartScriptText text = new StartScriptText(
                name,
                mainModule.map(module -> "--module=" + module + "/").getOrElse("") + mainClass.get(),
                jvmArgs.get(),
                inLib(paths.modules(), names),
                inLib(paths.classes(), names));
        Files.writeString(dir.get().resolve(name), text.sh());
        Files.writeString(dir.get().resolve(name + ".bat"), text.cmd());
    }

    /** The content of directories is copied into lib itself. */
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
