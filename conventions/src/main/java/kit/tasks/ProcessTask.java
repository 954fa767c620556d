package kit.tasks;

import java.nio.file.Path;
import java.util.Set;
import kit.api.ExecResult;
import kit.api.Input;
import kit.api.InputFile;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.OutputFile;
import kit.api.OutputValue;
import kit.api.PathProperty;
import kit.api.ProcessSpec;
import kit.api.Property;
import kit.api.Provider;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.platform.FileNames;

/**
 * What {@link Exec} and {@link JavaExec} share. kit cannot see what a program reads and writes, so such a task always
 * runs unless it declares output files. Declare its input files too, with {@link #inputs()}.
 */
public abstract class ProcessTask extends Task {
    /** The arguments. No shell sees them, so they need no quoting and nothing in them is expanded. */
    @Input
    public final ListProperty<String> args = ListProperty.empty();

    /** Variables to add to the environment; none by default. */
    @Input
    public final MapProperty<String, String> environment = MapProperty.empty();

    /**
     * Whether the program inherits kit's environment; true by default. Inherited variables are not tracked as inputs.
     */
    @Input
    public final Property<Boolean> inheritEnvironment = Property.withDefault(true);

    /** Where the program runs; by default the project's directory. */
    @Internal
    public final PathProperty workingDir =
            PathProperty.empty().defaultTo(project().dir());

    /** Text for standard input, which is otherwise empty. */
    @Input(optional = true)
    public final Property<String> input = Property.empty();

    /** A file for standard input; unset by default. */
    @InputFile(optional = true)
    public final PathProperty inputFile = PathProperty.empty();

    /** A file that receives standard output instead of the console; unset by default. */
    @OutputFile(optional = true)
    public final PathProperty outputFile = PathProperty.empty();

    /** Whether standard output goes into {@link #output} instead of the console; false by default. */
    @Input
    public final Property<Boolean> captureOutput = Property.withDefault(false);

    /** Whether standard error goes into {@link #errorOutput} instead of the console; false by default. */
    @Input
    public final Property<Boolean> captureErrorOutput = Property.withDefault(false);

    /** The exit codes that count as success; by default only 0. Any other fails the task, unless the set is empty. */
    @Input
    public final SetProperty<Integer> expectedExitCodes =
            SetProperty.<Integer>empty().defaultTo(Set.of(0));

    /**
     * Whether the program gets the user's terminal for all three streams; false by default. The other stream settings
     * are then ignored.
     */
    @Input
    public final Property<Boolean> interactive = Property.withDefault(false);

    /**
     * Whether the program runs on a server of {@code kit.remote.url}, if there is one; false by default. It then gets only the
     * task's input files and the variables in {@link #environment}, and only the task's outputs come back.
     *
     * @since 0.2.0
     */
    @Internal
    public final Property<Boolean> remote = Property.withDefault(false);

    /** The program's exit code, for other tasks. */
    @OutputValue(optional = true)
    public final Property<Integer> exitCode = Property.empty();

    /** What the program printed, for other tasks. It is absent without {@link #captureOutput}. */
    @OutputValue(optional = true)
    public final Property<String> output = Property.empty();

    /** What it printed on standard error. It is absent without {@link #captureErrorOutput}. */
    @OutputValue(optional = true)
    public final Property<String> errorOutput = Property.empty();

    ProcessTask() {
        outputs()
                .upToDateWhen(
                        "it declares output files",
                        task -> !outputs().all().files().isEmpty());
    }

    /** Tracks {@link #workingDir} relative to the project, so that it is the same in every checkout. */
    @Input
    final Provider<String> workingDirInProject() {
        Path base = project().dir();
        return workingDir.map(dir -> FileNames.relative(base, dir).toString());
    }

    final void applyTo(ProcessSpec spec) {
        spec.args.set(args);
        spec.environment.set(environment);
        spec.inheritEnvironment.set(inheritEnvironment);
        spec.workingDir.set(workingDir);
        spec.input.set(input);
        spec.inputFile.set(inputFile);
        spec.outputFile.set(outputFile);
        spec.captureOutput.set(captureOutput);
        spec.captureErrorOutput.set(captureErrorOutput);
        spec.expectedExitCodes.set(expectedExitCodes);
        spec.interactive.set(interactive);
        spec.remote.set(remote);
    }

    final void take(ExecResult result) {
        exitCode.set(result.exitCode());
        if (captureOutput.get()) {
            output.set(result.output());
        }
        if (captureErrorOutput.get()) {
            errorOutput.set(result.errorOutput());
        }
    }
}
