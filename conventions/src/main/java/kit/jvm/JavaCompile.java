package kit.jvm;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.api.BuildException;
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
import kit.jvm.compile.OptionsRefused;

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

    /** What the sources are compiled against. A change to a method body or a private method there does not count. */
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
    public final PathProperty generatedSourcesDir = PathProperty.empty();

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
        String version = Jdks.versionOf(javaHome.getOrElse(Jdks.running()));
        return version.isEmpty() ? Runtime.version().toString() : version;
    }

    @TaskAction
    final void compile(InputChanges changes) throws IOException {
        CompileRequest request = new CompileRequest(
                sources.asTree().include("**/*.java").files(),
                existing(classpath),
                existing(processorPath),
                new CompileRequest.Options(
                        release.map(this::supported).getOrNull(),
                        encoding.map(JavaCompile::charset).get(),
                        compilerArgs.get()),
                destination.get(),
                generatedSourcesDir.get(),
                analysis.get(),
                javaHome.map(JavaCompile::withCompiler).getOrNull());
        Edits edits = new Edits(changes.of(sources), changes.of(classpath), changes::startOver);
        try {
            state().detail(
                            "compiledSources",
                            new Compilation(this, request).run(changes.isIncremental() ? edits : null));
        } catch (OptionsRefused refusal) {
            // Thrown from there, it is shown at the line that gave the options.
            compilerArgs
                    .map(refused -> {
                        throw refusal;
                    })
                    .get();
        }
    }

    private static List<Path> existing(FileCollection files) {
        return files.files().stream().filter(file -> file.toFile().exists()).toList();
    }

    private int supported(int wanted) throws IOException {
        int jdk = Jdks.featureOf(javaHome.getOrElse(Jdks.running()));
        int oldest = jdk >= 20 ? 8 : jdk >= 12 ? 7 : 6;
        if (jdk > 0 && (wanted > jdk || wanted < oldest)) {
            throw new BuildException("'release' is " + wanted + ", and JDK " + jdk + " compiles for " + oldest + " to "
                    + jdk + "\nChoose one of those, or another installed JDK with jdk.set(...).");
        }
        return wanted;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BuildException("there is no encoding '" + name + "'\nUse a name such as UTF-8 or ISO-8859-1.", e);
        }
    }

    private static Path withCompiler(Path home) {
        if (!Files.isRegularFile(Jdks.tool(home, "javac"))) {
            throw new BuildException(home + " has no bin/javac\nName the directory of a JDK.");
        }
        return home;
    }
}
