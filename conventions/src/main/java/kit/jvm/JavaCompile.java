package kit.jvm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputChanges;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.LocalState;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jvm.compile.Compilation;
import kit.jvm.compile.CompileRequest;
import kit.jvm.compile.Edits;

/**
 * Compiles Java sources with the JDK's compiler, inside kit's process. After an edit it compiles only the files that
 * the edit can affect, and gives the same classes as compiling all of them would.
 *
 * <pre>{@code
 * tasks.withType(JavaCompile.class).configureEach(t -> t.compilerArgs.add("-Xlint:all").add("-Werror"));
 * }</pre>
 */
@Cacheable
public class JavaCompile extends Task {
    /** The source files, and directories to take every {@code .java} file from. */
    @InputFiles(skipWhenEmpty = true)
    public final FileCollection sources = FileCollection.empty();

    /** What the sources are compiled against. A change to a method body or a private member there does not count. */
    @Classpath(apiOnly = true)
    public final FileCollection classpath = FileCollection.empty();

    /** The annotation processors to run, with their libraries. None are taken from the {@link #classpath}. */
    @Classpath
    public final FileCollection processorPath = FileCollection.empty();

    /** The JDK to compile with; by default the one that kit runs on. Its version is an input, and its place is not. */
    @Internal
    public final PathProperty javaHome = PathProperty.empty();

    /** The directory for the sources that annotation processors write. */
    @OutputDirectory
    public final PathProperty generatedSources = PathProperty.empty();

    /** The Java version to compile for; by default that of the JDK. */
    @Input(optional = true)
    public final Property<Integer> release = Property.empty();

    /** The sources' encoding; by default UTF-8. */
    @Input
    public final Property<String> encoding = Property.withDefault("UTF-8");

    /** More options for javac. */
    @Input
    public final ListProperty<String> compilerArgs = ListProperty.empty();

    /** The directory for the classes. */
    @OutputDirectory
    public final PathProperty destination = PathProperty.empty();

    @LocalState(cached = true)
    private final PathProperty analysis = PathProperty.empty();

    /** Called by kit. */
    public JavaCompile() {}

    @Input
    final String compilerVersion() throws IOException {
        Path file = javaHome.getOrElse(Path.of(System.getProperty("java.home"))).resolve("release");
        if (!Files.isRegularFile(file)) {
            return Runtime.version().toString();
        }
        return Files.readAllLines(file, ISO_8859_1).stream()
                .filter(line -> line.startsWith("JAVA_VERSION="))
                .findFirst()
                .orElse("");
    }

    @TaskAction
    final void compile(InputChanges changes) throws IOException {
        CompileRequest request = new CompileRequest(
                sources.asTree().include("**/*.java").files(),
                existing(classpath),
                existing(processorPath),
                new CompileRequest.Options(release.getOrNull(), encoding.get(), compilerArgs.get()),
                destination.get(),
                generatedSources.get(),
                analysis.get(),
                javaHome.getOrNull());
        Edits edits = new Edits(changes.of(sources), changes.of(classpath), changes::startOver);
        state().detail("compiledSources", new Compilation(this, request).run(changes.isIncremental() ? edits : null));
    }

    private static List<Path> existing(FileCollection files) {
        return files.files().stream().filter(file -> file.toFile().exists()).toList();
    }
}
