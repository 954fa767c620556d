package kit.api;

import java.util.Set;

/** What {@link ExecSpec} and {@link JavaExecSpec} share. Text to and from the program is UTF-8. */
public abstract sealed class ProcessSpec permits ExecSpec, JavaExecSpec {
    /** The arguments. No shell sees them, so they need no quoting and nothing in them is expanded. */
    public final ListProperty<String> args = ListProperty.empty();

    /** Variables to add to the environment; none by default. */
    public final MapProperty<String, String> environment = MapProperty.empty();

    /** Whether the program inherits kit's environment; true by default. */
    public final Property<Boolean> inheritEnvironment = Property.withDefault(true);

    /** Where the program runs; by default the project's directory. */
    public final PathProperty workingDir = PathProperty.empty();

    /** Text for standard input, which is otherwise empty. */
    public final Property<String> input = Property.empty();

    /** A file for standard input; unset by default. */
    public final PathProperty inputFile = PathProperty.empty();

    /** A file that receives standard output instead of the console; unset by default. */
    public final PathProperty outputFile = PathProperty.empty();

    /** Whether standard output goes into the result instead of the console; false by default. */
    public final Property<Boolean> captureOutput = Property.withDefault(false);

    /** Whether standard error goes into the result instead of the console; false by default. */
    public final Property<Boolean> captureErrorOutput = Property.withDefault(false);

    /** Receives each line of standard output as it comes, on another thread, instead of the console. */
    public final Property<Action<String>> onOutputLine = Property.empty();

    /** Receives each line of standard error as it comes, on another thread, instead of the console. */
    public final Property<Action<String>> onErrorLine = Property.empty();

    /** The exit codes that count as success; by default only 0. An empty set accepts any. */
    public final SetProperty<Integer> expectedExitCodes =
            SetProperty.<Integer>empty().defaultTo(Set.of(0));

    /**
     * Whether the program gets the user's terminal for all three streams; false by default. The other stream settings
     * are then ignored.
     */
    public final Property<Boolean> interactive = Property.withDefault(false);

    /**
     * Whether the program runs on a server of {@code kit.remote.url}, if there is one; false by default. It then gets only the
     * task's input files and the variables in {@link #environment}, and only the task's outputs come back. An interactive program
     * always runs here.
     *
     * @since 0.2.0
     */
    public final Property<Boolean> remote = Property.withDefault(false);

    ProcessSpec() {}
}
