package kit.api;

/**
 * Which tool a {@link WorkerJob} uses, and in what JVM. Jobs with equal {@link #javaHome} and {@link #jvmArgs} share workers.
 *
 * @since 0.2.0
 */
public final class WorkerSpec {
    /** What messages call the tool; by default "the tool". kit prefers a worker that has run a job of this name. */
    public final Property<String> name = Property.withDefault("the tool");

    /** The tool's jars; empty by default. They see the JDK and each other, and none of kit's libraries. */
    public final FileCollection classpath = FileCollection.empty();

    /** Options for the worker's JVM; none by default. javac's packages are always open to the tool. */
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    /** The JDK to use, of Java 17 or later; by default the one that kit runs on. */
    public final PathProperty javaHome = PathProperty.empty();

    /** Receives each line that the worker prints on either stream during the job; by default they go to the console. */
    public final Property<Action<String>> onOutputLine = Property.empty();

    /** A spec with no tool yet. */
    public WorkerSpec() {}
}
