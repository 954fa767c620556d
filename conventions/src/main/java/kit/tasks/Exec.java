package kit.tasks;

import java.util.List;
import kit.api.Input;
import kit.api.Property;
import kit.api.TaskAction;

/**
 * Runs a program.
 *
 * <pre>{@code
 * var commit = tasks.register("commit", Exec.class, t -> t.commandLine("git", "rev-parse", "HEAD").captureOutput.set(true));
 * Provider<String> id = commit.flatMap(t -> t.output).map(String::strip);
 * }</pre>
 */
public class Exec extends ProcessTask {
    /** The program: a name to look up on the PATH, or a path relative to the working directory. Required. */
    @Input
    public final Property<String> executable = Property.empty();

    /** Called by kit. */
    public Exec() {}

    /** Sets the program and its arguments. */
    public final Exec commandLine(String program, String... arguments) {
        executable.set(program);
        args.set(List.of(arguments));
        return this;
    }

    @TaskAction
    final void exec() {
        take(project().exec(spec -> {
            applyTo(spec);
            spec.executable.set(executable);
        }));
    }
}
