package kit.jvm;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.ExecResult;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;

/**
 * Writes API documentation with the JDK's javadoc. A broken reference or tag fails it, and a missing comment does not.
 *
 * <pre>{@code
 * lib.javadoc.configure(t -> t.javadocArgs.add("-Xdoclint:none"));
 * }</pre>
 */
@Cacheable
public class Javadoc extends Task {
    /** The source files, and directories to take every {@code .java} file from. */
    @InputFiles(skipWhenEmpty = true)
    public final FileCollection sources = FileCollection.empty();

    /** What the sources refer to. With a {@code module-info.java} among them, it is the module path. */
    @Classpath(apiOnly = true)
    public final FileCollection classpath = FileCollection.empty();

    /** The heading of the pages; by default the project's name and version. */
    @Input
    public final Property<String> title = Property.<String>empty()
            .defaultTo(project()
                    .version()
                    .map(version -> project().name() + " " + version)
                    .orElse(project().name()));

    /** The Java version that the sources are written for; by default that of the JDK. */
    @Input(optional = true)
    public final Property<Integer> release = Property.empty();

    /** The sources' encoding; by default UTF-8. */
    @Input
    public final Property<String> encoding = Property.withDefault("UTF-8");

    /** More options for javadoc. */
    @Input
    public final ListProperty<String> javadocArgs = ListProperty.empty();

    /** The JDK to use; by default the one that kit runs on. Its version is an input, and its place is not. */
    @Internal
    public final PathProperty javaHome = PathProperty.empty();

    /** The directory for the pages; by default {@code build/docs/<task>}. */
    @OutputDirectory
    public final PathProperty destination =
            PathProperty.empty().defaultTo(project().buildDir().resolve("docs/" + name()));

    /** Called by kit. */
    public Javadoc() {}

    @Input
    final String javaVersion() throws IOException {
        return Jdks.versionOf(javaHome.getOrElse(Jdks.running()));
    }

    @TaskAction
    final void document() throws IOException {
        Path home = javaHome.getOrElse(Jdks.running());
        Path argumentFile = temporaryDir().resolve("arguments");
        Files.write(argumentFile, arguments(home).stream().map(Javadoc::quoted).toList());
        ExecResult result = project().exec(spec -> {
            // The language is fixed so that the pages are the same on every machine.
            spec.commandLine(Jdks.tool(home, "javadoc").toString(), "-J-Dfile.encoding=UTF-8", "-J-Duser.language=en");
            spec.args
                    .addAll(javadocArgs.get().stream()
                            .filter(option -> option.startsWith("-J"))
                            .toList())
                    .add("@" + argumentFile);
            spec.captureOutput.set(true);
            spec.captureErrorOutput.set(true);
            spec.expectedExitCodes.set(Set.of());
        });
        String messages = (result.errorOutput() + result.output()).strip();
        if (messages.contains("No public or protected classes found to document")) {
            logger().info(path() + " has no public class to document.");
        } else if (result.exitCode() != 0) {
            throw new BuildException("javadoc failed\n" + messages);
        } else if (!messages.isEmpty()) {
            logger().info(messages);
        }
    }

    private List<String> arguments(Path home) throws IOException {
        List<Path> files = sources.asTree().include("**/*.java").files();
        List<String> arguments = new ArrayList<>(List.of(
                "-d",
                destination.get().toString(),
                "-quiet",
                "-notimestamp",
                "-encoding",
                encoding.get(),
                "-docencoding",
                "UTF-8",
                "-charset",
                "UTF-8",
                "-doctitle",
                title.get(),
                "-windowtitle",
                title.get()));
        if (javadocArgs.get().stream().noneMatch(option -> option.startsWith("-Xdoclint"))) {
            arguments.add("-Xdoclint:all,-missing");
        }
        if (release.isPresent()) {
            arguments.addAll(List.of(
                    Jdks.featureOf(home) == 8 ? "-source" : "--release",
                    release.get().toString()));
        }
        boolean module = files.stream().anyMatch(file -> file.endsWith("module-info.java"));
        // An empty classpath would mean the working directory.
        String path = Stream.concat(classpath.files().stream().filter(Files::exists), Stream.of(temporaryDir()))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        arguments.addAll(List.of(module ? "--module-path" : "-classpath", path));
        javadocArgs.get().stream().filter(option -> !option.startsWith("-J")).forEach(arguments::add);
        files.forEach(file -> arguments.add(file.toString()));
        return arguments;
    }

    private static String quoted(String argument) {
        return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
