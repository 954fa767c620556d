package kit.tasks;

import java.nio.file.Path;
import java.util.List;
import kit.api.Input;
import kit.api.Property;
import kit.api.Provider;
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

    /**
     * Sets the program's file, which becomes an input, and its arguments.
     *
     * @since 0.2.0
     */
    public final Exec commandLine(Path program, String... arguments) {
        return commandLine(Provider.of(program), arguments);
    }

    /**
     * As {@link #commandLine(Path, String...)}. It carries the provider's tasks.
     *
     * @since 0.2.0
     */
    public final Exec commandLine(Provider<Path> program, String... arguments) {
        inputs().file(program);
        executable.set(program.map(file -> {
            Path shown = asSeenByProgram(file);
            return (shown.getParent() == null ? Path.of(".").resolve(shown) : shown).toString();
        }));
        args.set(List.of(arguments));
        return this;
    }

    /**
     * Appends arguments.
     *
     * @since 0.2.0
     */
    public final Exec withArgs(String... arguments) {
        args.addAll(List.of(arguments));
        return this;
    }

    /**
     * Appends the provider's value as an argument. The task fails if there is none.
     *
     * @since 0.2.0
     */
    public final Exec withArg(Provider<String> argument) {
        args.add(argument);
        return this;
    }

    /**
     * Appends a path as an argument, with the provider's tasks. A path inside the build is given from the working
     * directory, so that it is the same in every checkout. Declare the file as an input or an output too.
     *
     * @since 0.2.0
     */
    public final Exec withPath(Provider<Path> path) {
        return withArg(path.map(file -> asSeenByProgram(file).toString()).map(text -> text.isEmpty() ? "." : text));
    }

    /**
     * As {@link #withPath(Provider)}.
     *
     * @since 0.2.0
     */
    public final Exec withPath(Path path) {
        return withPath(Provider.of(path));
    }

    private Path asSeenByProgram(Path given) {
        Path file = project().dir().resolve(given).normalize();
        Path root = project().root().dir();
        return file.startsWith(root) && workingDir.get().startsWith(root)
                ? workingDir.get().relativize(file)
                : file;
    }

    @TaskAction
    final void exec() {
        take(project().exec(spec -> {
            applyTo(spec);
            spec.executable.set(executable);
        }));
    }
}
