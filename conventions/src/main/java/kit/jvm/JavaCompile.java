package kit.jvm;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jdk.Jdk;
import kit.jvm.compile.Compilation;
import kit.jvm.compile.CompileRequest;
import kit.jvm.compile.Edits;
import kit.jvm.compile.OptionsRefused;
import kit.jvm.tools.ModulePaths;
import kit.jvm.tools.ToolOptions;

/**
 * Compiles Java sources with the JDK's compiler, inside kit's process, or in a worker for another JDK. After an edit it compiles only the files that
 * the edit can affect, and gives the same classes as compiling all of them would.
 *
 * <pre>{@code
 * tasks.withType(JavaCompile.class).configureEach(t -> t.compilerArgs.add("-Xlint:all").add("-Werror"));
 * }</pre>
 */
@Cacheable
public class JavaCompile extends Task {
    private static final String BUILD_DIR = "%BUILD_DIR%";

    /** The source files, and directories to take every {@code .java} file from. With none, the task is skipped. */
    @InputFiles(skipWhenEmpty = true)
    public final FileCollection sources = FileCollection.empty();

    /**
     * What the sources are compiled against; by default nothing. With a {@code module-info.java} among them, it is the module
     * path. A change to a method body or a private method there counts only if there are annotation processors.
     */
    @Classpath(apiOnly = true)
    public final FileCollection classpath = FileCollection.empty();

    /** The annotation processors to run, with their libraries; by default none. None are taken from the {@link #classpath}. */
    @Classpath
    public final FileCollection processorPath = FileCollection.empty();

    /**
     * Directories of resources that annotation processors find in the class output and on the classpath, as they do under
     * Maven; by default none.
     *
     * @since 0.2.0
     */
    @InputFiles
    public final FileCollection resources = FileCollection.empty();

    /**
     * The version of the JDK to compile with, such as 21; unset by default. The task fails if kit finds no such JDK.
     *
     * @since 0.3.0
     */
    @Internal
    public final Property<Integer> jdk = Property.empty();

    /** That JDK's directory; by default that of {@link #jdk}, or else the project's, or else kit's own. Its version is an input, and its path is not.
     * The task fails if the directory has no {@code bin/javac}. */
    @Internal
    public final PathProperty javaHome = PathProperty.empty().defaultTo(jdk.map(project()::jdkHome));

    /** The directory for the sources that annotation processors write; in a source set {@code build/generated/sources/<set>}. */
    @OutputDirectory
    public final PathProperty generatedSourcesDir = PathProperty.empty();

    /** The Java version to compile for; by default that of the JDK. The task fails if the JDK does not support it. */
    @Input(optional = true)
    public final Property<Integer> release = Property.empty();

    /** The sources' encoding; by default UTF-8. The task fails if a source is not valid in it. */
    @Input
    public final Property<String> encoding = Property.withDefault("UTF-8");

    /**
     * More options for javac; by default none. Paths in them start at the project's directory. The files that they name are
     * inputs, and the directories of {@code -h} and {@code -s} are outputs. The task fails on an option that javac refuses,
     * and on {@code -d}. In a {@code -Xplugin:} option, {@code %BUILD_DIR%} stands for a regular expression that matches the
     * build directory, so that the cached result serves a checkout anywhere.
     */
    @Input
    public final ListProperty<String> compilerArgs = ListProperty.empty();

    /** The directory for the classes; in a source set {@code build/classes/<set>}. */
    @OutputDirectory
    public final PathProperty destination = PathProperty.empty();

    /**
     * Whether javac runs on a server of {@code kit.remote.url}, if there is one; false by default. It then compiles all sources.
     * Declare the files that its processors read.
     *
     * @since 0.2.0
     */
    @Internal
    public final Property<Boolean> remote = Property.withDefault(false);

    /** Those directories on the classpath whose classes belong to the module that the sources declare. */
    @Internal
    final FileCollection patchedClasses = FileCollection.empty();

    @LocalState(cached = true)
    private final PathProperty analysis = PathProperty.empty();

    @SuppressWarnings("UnusedVariable") // The field looks unused, but kit reads it through its annotation.
    @OutputDirectory(optional = true)
    private final PathProperty headerDir = outputOf("-h");

    @SuppressWarnings("UnusedVariable") // The field looks unused, but kit reads it through its annotation.
    @OutputDirectory(optional = true)
    private final PathProperty otherSourcesDir = outputOf("-s");

    /** Called by kit. */
    public JavaCompile() {}

    @Input
    final String compilerVersion() throws IOException {
        return Jdk.of(javaHome, jdk).version();
    }

    private Provider<ToolOptions> options() {
        return compilerArgs.map(given -> ToolOptions.parse(given, project().dir()));
    }

    private PathProperty outputOf(String option) {
        return PathProperty.empty().defaultTo(options().map(options -> options.outputOf(option)));
    }

    /** Processors and plug-ins can read all of the classpath, so with them the hash of its API is not enough. */
    @Classpath
    final Provider<List<Path>> processedClasspath() {
        return options()
                .map(given -> Compilation.readsWholeClasspath(existing(processorPath), given)
                        ? classpath.files()
                        : List.of());
    }

    @TaskAction
    final void compile(InputChanges changes) throws IOException {
        CompileRequest request = new CompileRequest(
                sources.asTree().include("**/*.java").files(),
                Stream.concat(existing(classpath).stream(), existing(resources).stream())
                        .toList(),
                existing(processorPath),
                existing(resources),
                new CompileRequest.Options(
                        release.map(this::supported).getOrNull(),
                        encoding.map(JavaCompile::charset).get().name(),
                        located()),
                destination.get(),
                generatedSourcesDir.get(),
                analysis.get(),
                javaHome.map(JavaCompile::withCompiler).getOrNull());
        Edits edits = new Edits(changes.of(sources), changes.of(classpath));
        try {
            state().detail(
                            "compiledSources",
                            new Compilation(
                                            this,
                                            request,
                                            remote.get() ? project().remoteExecution() : Optional.empty())
                                    .run(changes.isIncremental() ? edits : null, changes::startOver));
        } catch (OptionsRefused refusal) {
            // Throws from the property's own provider, so that the error names the line that set the options.
            compilerArgs
                    .map(refused -> {
                        throw refusal;
                    })
                    .get();
        }
    }

    /** The options with the places that are no part of the task's inputs. */
    private ToolOptions located() throws IOException {
        List<String> all = new ArrayList<>(compilerArgs.get());
        if (all.stream().anyMatch(argument -> argument.contains(BUILD_DIR))) {
            String pattern = buildDirPattern();
            all.replaceAll(
                    argument -> argument.startsWith("-Xplugin:") ? argument.replace(BUILD_DIR, pattern) : argument);
        }
        ToolOptions given = ToolOptions.parse(all, project().dir());
        List<Path> patched = existing(patchedClasses);
        Optional<Path> descriptor = patched.isEmpty() || given.has("--patch-module")
                ? Optional.empty()
                : ModulePaths.moduleInfoAmong(sources.asTree().files());
        if (descriptor.isEmpty()) {
            return given;
        }
        all.add("--patch-module=" + ModulePaths.moduleNameIn(descriptor.get(), charset(encoding.get())) + "="
                + patched.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        return ToolOptions.parse(all, project().dir());
    }

    /** It has no spaces, at which javac would split it. On a server the project lies in an unknown directory. */
    private String buildDirPattern() throws IOException {
        Path dir = project().buildDir().get();
        Path root = project().root().dir();
        boolean anywhere = remote.get()
                && project().remoteExecution().isPresent()
                && dir.startsWith(root)
                && !root.toUri().getPath().contains("/" + dir.getFileName() + "/");
        Stream<String> places = anywhere
                ? Stream.of("/" + root.relativize(dir).toString().replace(File.separatorChar, '/'))
                : Stream.of(dir, dir.toFile().getCanonicalFile().toPath())
                        .map(place -> place.toUri().getPath());
        return places.map(place -> Pattern.quote(place.replaceFirst("/$", "")).replace(" ", "\\E\\x20\\Q"))
                .distinct()
                .collect(Collectors.joining("|", anywhere ? "(?:.*" : "(?:", ")"));
    }

    static List<Path> existing(FileCollection files) {
        return files.files().stream().filter(file -> file.toFile().exists()).toList();
    }

    private int supported(int wanted) throws IOException {
        int jdk = Jdk.of(javaHome).feature();
        int oldest = Jdk.of(javaHome).oldestRelease();
        if (jdk > 0 && (wanted > jdk || wanted < oldest)) {
            throw new BuildException("'release' is " + wanted + ", and JDK " + jdk + " compiles for " + oldest + " to "
                    + jdk + "\nChoose one of those, or another installed JDK with jdk.set(...).");
        }
        return wanted;
    }

    static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BuildException("there is no encoding '" + name + "'\nUse a name such as UTF-8 or ISO-8859-1.", e);
        }
    }

    /** Fails if the JDK has no {@code bin/javac}. kit's own JDK is exempt, since it compiles in-process. */
    private static Path withCompiler(Path home) {
        if (!home.equals(Jdk.running().home()) && !Files.isRegularFile(new Jdk(home).tool("javac"))) {
            throw new BuildException(home + " has no bin/javac\nName the directory of a JDK.");
        }
        return home;
    }
}
