package kit.api;

import kit.stability.Incubating;

/** How to run a Java class; see {@link ProcessOperations#javaexec}. */
public final class JavaExecSpec extends ProcessSpec {
    /** The class to run. Without it, the classpath must be one executable jar. */
    public final Property<String> mainClass = Property.empty();

    /** The classpath; empty by default. It may exceed the system's command-line limit. */
    public final FileCollection classpath = FileCollection.empty();

    /** Options for the JVM; none by default. */
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    /** System properties for the JVM; none by default. */
    public final MapProperty<String, String> systemProperties = MapProperty.empty();

    /** The JDK or runtime to use; by default the one that kit runs on. */
    public final PathProperty javaHome = PathProperty.empty();

    /**
     * Whether the program may be started after the build, from a snapshot of its classpath, so that other builds need not wait for
     * it; false by default. kit does that if this call is in the last action of the last task, the task declares no output
     * files, and nothing is to run or be closed afterwards. The call then returns at once with the exit code 0, and the real
     * one decides the task's outcome.
     *
     * @since 0.3.0
     */
    @Incubating
    public final Property<Boolean> mayOutliveBuild = Property.withDefault(false);

    /** A spec with no class yet. */
    public JavaExecSpec() {}
}
