package kit.tasks;

import java.util.List;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.Option;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.TaskAction;
import kit.jdk.Jdk;

/**
 * Runs a Java class in a new JVM.
 *
 * <pre>{@code
 * tasks.register("generate", JavaExec.class, t -> {
 *     t.classpath.from(lib.main.runtimeClasspath);
 *     t.mainClass.set("demo.Generator");
 * });
 * }</pre>
 */
public class JavaExec extends ProcessTask {
    /** The class to run. Without it, the classpath must be one executable jar, or the task fails. */
    @Input(optional = true)
    public final Property<String> mainClass = Property.empty();

    /** The classpath; by default empty. It may exceed the system's command-line limit. */
    @Classpath
    public final FileCollection classpath = FileCollection.empty();

    /** Options for the JVM; by default none. Files that they name are inputs only if they are declared. */
    @Input
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    /** System properties for the JVM; by default none. */
    @Input
    public final MapProperty<String, String> systemProperties = MapProperty.empty();

    /**
     * The version of the JDK to run on, such as 21; unset by default. The task fails if kit finds no such JDK.
     *
     * @since 0.3.0
     */
    @Internal
    @Option(description = "Run on the JDK of this version.")
    public final Property<Integer> jdk = Property.empty();

    /** That JDK's directory; by default that of {@link #jdk}, or else the project's, or else kit's own. Its version is an input, and its path is not. */
    @Internal
    public final PathProperty javaHome = PathProperty.empty().defaultTo(jdk.map(project()::jdkHome));

    /**
     * More arguments, as one line that is split at spaces outside quotes. Unset by default; {@code --args} sets it. An
     * unclosed quote fails the task.
     */
    @Input(optional = true)
    @Option(value = "args", description = "Arguments for the program, split at spaces outside quotes.")
    public final Property<String> argumentLine = Property.empty();

    /**
     * A port of this machine at which the JVM listens for a debugger; unset by default. The program waits for the debugger, except
     * under {@code --watch}. If it is set, the task always runs.
     *
     * @since 0.3.0
     */
    @Internal
    @Option(description = "Wait for a debugger at this port.")
    public final Property<Integer> debugPort = Property.empty();

    /** Called by kit. */
    public JavaExec() {
        outputs().upToDateWhen("no debugger is wanted", task -> !debugPort.isPresent());
    }

    private List<String> debugOptions(int port) {
        return List.of("-agentlib:jdwp=transport=dt_socket,server=y,suspend="
                + (project().property("kit.watch").isPresent() ? "n" : "y") + ",address=127.0.0.1:" + port);
    }

    @Input
    final String javaVersion() {
        return Jdk.of(javaHome, jdk).version();
    }

    @TaskAction
    final void exec() {
        take(project().javaexec(spec -> {
            applyTo(spec);
            spec.args.addAll(argumentLine.map(ArgumentSplitter::split).getOrElse(List.of()));
            spec.mainClass.set(mainClass);
            spec.classpath.from(classpath);
            spec.jvmArgs.set(jvmArgs);
            spec.systemProperties.set(systemProperties);
            spec.javaHome.set(javaHome);
            spec.jvmArgs.addAll(debugPort.map(this::debugOptions).getOrElse(List.of()));
            spec.mayOutliveBuild.set(true);
        }));
    }
}
