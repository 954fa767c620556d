package kit.api;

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

    /** A spec with no class yet. */
    public JavaExecSpec() {}
}
