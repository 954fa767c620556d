package kit.jvm;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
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
 * Compiles Java sources with the JDK's compiler, inside kit's process.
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

    /** Called by kit. */
    public JavaCompile() {}

    @Input
    final String compilerVersion() {
        return Runtime.version().version().toString();
    }

    @TaskAction
    final void compile() throws IOException {
        List<Path> files = sources.asTree().include("**/*.java").files();
        List<String> options = new ArrayList<>(List.of("-g", "-proc:none"));
        if (release.isPresent()) {
            options.addAll(List.of("--release", release.get().toString()));
        }
        options.addAll(compilerArgs.get());
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter messages = new StringWriter();
        try (StandardJavaFileManager manager =
                compiler.getStandardFileManager(null, Locale.ROOT, Charset.forName(encoding.get()))) {
            manager.setLocationFromPaths(StandardLocation.CLASS_PATH, classpath.files());
            manager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            manager.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(destination.get()));
            if (!compiler.getTask(messages, manager, null, options, null, manager.getJavaFileObjectsFromPaths(files))
                    .call()) {
                throw new BuildException(
                        "the sources do not compile\n" + messages.toString().strip());
            }
        }
        if (!messages.toString().isBlank()) {
            logger().info(messages.toString().strip());
        }
        state().detail("compiledSources", files.size());
    }
}
