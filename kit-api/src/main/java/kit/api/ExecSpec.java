package kit.api;

import java.nio.file.Path;
import java.util.List;

/** How to run a program; see {@link ProcessOperations#exec}. */
public final class ExecSpec extends ProcessSpec {
    /** The program: a name to look up on the PATH, or a path relative to the working directory. Required. */
    public final Property<String> executable = Property.empty();

    /** A spec with no program yet. */
    public ExecSpec() {}

    /** Sets the program and its arguments. */
    public ExecSpec commandLine(String program, String... arguments) {
        executable.set(program);
        args.set(List.of(arguments));
        return this;
    }

    /**
     * Sets the program's file and its arguments.
     *
     * @since 0.2.0
     */
    public ExecSpec commandLine(Path program, String... arguments) {
        return commandLine(
                (program.getParent() == null ? Path.of(".").resolve(program) : program).toString(), arguments);
    }
}
