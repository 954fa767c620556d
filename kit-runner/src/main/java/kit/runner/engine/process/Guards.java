package kit.runner.engine.process;

import java.io.File;
import java.io.IOException;
import kit.api.BuildException;
import org.jspecify.annotations.Nullable;

/** Stand-ins for the JDK methods that would otherwise act on the resident process instead of on this build. */
public final class Guards {
    private Guards() {}

    @SuppressWarnings("DoNotCallSuggester") // Only woven code calls it.
    public static void exit(int status) {
        throw new BuildException("build code called System.exit(" + status + ")\n"
                + "Throw StopExecutionException to end a task early, or any other exception to fail it.");
    }

    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    public static void halt(Runtime runtime, int status) {
        exit(status);
    }

    public static Process start(ProcessBuilder builder) throws IOException {
        return ChildProcesses.start(builder);
    }

    public static Process exec(Runtime runtime, String command) throws IOException {
        return exec(runtime, command, null, null);
    }

    public static Process exec(Runtime runtime, String command, String @Nullable [] variables) throws IOException {
        return exec(runtime, command, variables, null);
    }

    public static Process exec(Runtime runtime, String command, String @Nullable [] variables, @Nullable File dir)
            throws IOException {
        return exec(runtime, command.strip().split("\\s+", -1), variables, dir);
    }

    public static Process exec(Runtime runtime, String[] command) throws IOException {
        return exec(runtime, command, null, null);
    }

    public static Process exec(Runtime runtime, String[] command, String @Nullable [] variables) throws IOException {
        return exec(runtime, command, variables, null);
    }

    public static Process exec(Runtime runtime, String[] command, String @Nullable [] variables, @Nullable File dir)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(dir);
        if (variables != null) {
            builder.environment().clear();
            for (String variable : variables) {
                int equals = variable.indexOf('=');
                if (equals > 0) {
                    builder.environment().put(variable.substring(0, equals), variable.substring(equals + 1));
                }
            }
        }
        return start(builder);
    }
}
