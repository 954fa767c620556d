package kit.api;

import java.nio.file.Path;

/**
 * A program for {@link RemoteExecution}. Give all paths as they are on this machine. kit translates those of the root project and
 * of the inputs, also inside arguments and variables.
 *
 * @since 0.2.0
 */
public final class RemoteSpec {
    /** What the report calls it; by default the program's name. */
    public final Property<String> name = Property.empty();

    /**
     * The program and its arguments. A program in a JDK's {@code bin} is replaced by the same program of the server's
     * JDK. Required.
     */
    public final ListProperty<String> commandLine = ListProperty.empty();

    /** The whole environment; empty by default. */
    public final MapProperty<String, String> environment = MapProperty.empty();

    /** Where the program runs; by default the project's directory. */
    public final PathProperty workingDir = PathProperty.empty();

    /** Files and directories to send beyond {@link RemoteExecution#taskInputs}; none by default. */
    public final FileCollection inputs = FileCollection.empty();

    /** Files and directories that only need to exist on the server, and are sent empty; none by default. */
    public final ListProperty<Path> standIns = ListProperty.empty();

    /** The files that come back; by default the task's output files. */
    public final ListProperty<Path> outputFiles = ListProperty.empty();

    /**
     * The directories whose content is downloaded and merged into the local ones; by default the task's output
     * directories.
     */
    public final ListProperty<Path> outputDirs = ListProperty.empty();

    /** A file for standard input, which is otherwise empty. */
    public final PathProperty stdinFile = PathProperty.empty();

    /** The file that receives standard output, with this machine's paths in it; by default that goes to the console. */
    public final PathProperty stdoutFile = PathProperty.empty();

    /** As {@link #stdoutFile}, for standard error. */
    public final PathProperty stderrFile = PathProperty.empty();

    /** A spec with no program yet. */
    public RemoteSpec() {}
}
