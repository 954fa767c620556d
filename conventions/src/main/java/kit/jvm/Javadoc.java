package kit.jvm;

import java.io.IOException;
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
import kit.jdk.Jdk;
import kit.jvm.tools.JavadocRun;
import kit.jvm.tools.ToolOptions;

/**
 * Writes API documentation with the JDK's javadoc. A broken reference or tag fails it, and a missing comment does not.
 *
 * <pre>{@code
 * lib.javadoc.configure(t -> t.javadocArgs.add("-Xdoclint:none"));
 * }</pre>
 */
@Cacheable
public class Javadoc extends Task {
    /** The source files, and directories to take every {@code .java} file from. With none, the task is skipped.
     * The {@code doc-files}, {@code snippet-files} and {@code package.html} of their packages are read too. */
    @InputFiles(skipWhenEmpty = true)
    public final FileCollection sources = FileCollection.empty();

    /**
     * The classes that the sources refer to; empty by default. With a {@code module-info.java} among them, it is the
     * module path.
     */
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

    /**
     * More options for javadoc; by default none. Paths in them are relative to the project's directory, and the files
     * that they name are inputs. The task fails on {@code -d}.
     */
    @Input
    public final ListProperty<String> javadocArgs = ListProperty.empty();

    /**
     * The version of the JDK to use, such as 21; unset by default. The task fails if kit finds no such JDK.
     *
     * @since 0.3.0
     */
    @Internal
    public final Property<Integer> jdk = Property.empty();

    /** That JDK's directory; by default that of {@link #jdk}, or else the project's, or else kit's own. Its version is an input, and its path is not. */
    @Internal
    public final PathProperty javaHome = PathProperty.empty().defaultTo(jdk.map(project()::jdkHome));

    /** The directory for the pages; by default {@code build/docs/<task>}. */
    @OutputDirectory
    public final PathProperty destination =
            PathProperty.empty().defaultTo(project().buildDir().resolve("docs/" + name()));

    /** Called by kit. */
    public Javadoc() {}

    @Input
    final String javaVersion() throws IOException {
        return Jdk.of(javaHome, jdk).version();
    }

    @TaskAction
    final void document() throws IOException {
        new JavadocRun(
                        sources.asTree().include("**/*.java").files(),
                        JavaCompile.existing(classpath),
                        destination.get(),
                        title.get(),
                        release.getOrNull(),
                        encoding.map(JavaCompile::charset).get(),
                        javadocArgs
                                .map(given -> ToolOptions.parse(given, project().dir()))
                                .get(),
                        Jdk.of(javaHome).home())
                .run(this);
    }
}
