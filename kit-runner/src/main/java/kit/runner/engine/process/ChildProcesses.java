package kit.runner.engine.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import kit.api.internal.Scope;
import kit.api.platform.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Starts a process as if from the user's shell. By default the JDK would give it the environment, the PATH and the
 * streams that the resident process was started with.
 */
public final class ChildProcesses {
    /** An owner that wants to know of the processes that its code starts. */
    public interface Tracker {
        /** The threads copy the process's output, and end after it does. */
        void started(Process process, List<Thread> pumps);
    }

    private ChildProcesses() {}

    @SuppressWarnings("FutureReturnValueIgnored") // The future only interrupts a thread, which cannot fail.
    public static Process start(ProcessBuilder builder) throws IOException {
        ProcessBuilder actual = new ProcessBuilder(new ArrayList<>(builder.command())).directory(builder.directory());
        actual.environment().clear();
        actual.environment().putAll(builder.environment());
        if (!actual.command().isEmpty()) {
            actual.command().set(0, locate(actual.command().get(0), System.getenv("PATH")));
        }
        actual.redirectInput(piped(builder.redirectInput()))
                .redirectOutput(piped(builder.redirectOutput()))
                .redirectError(piped(builder.redirectError()))
                .redirectErrorStream(builder.redirectErrorStream());
        Process process = actual.start();
        List<Thread> pumps = new ArrayList<>();
        if (inherits(builder.redirectOutput())) {
            pumps.add(pump(process.getInputStream(), System.out, false));
        }
        if (inherits(builder.redirectError())) {
            pumps.add(pump(process.getErrorStream(), System.err, false));
        }
        if (inherits(builder.redirectInput())) {
            Thread feeder = pump(System.in, process.getOutputStream(), true);
            process.onExit().thenRun(feeder::interrupt);
        }
        if (Scope.current().owner() instanceof Tracker tracker) {
            tracker.started(process, pumps);
        }
        return process;
    }

    /** The program's file if it is a bare name on this search path; otherwise the name as it is. */
    public static String locate(String program, @Nullable String searchPath) {
        if (searchPath == null || program.contains("/") || program.contains(File.separator)) {
            return program;
        }
        for (String dir : searchPath.split(File.pathSeparator, -1)) {
            File file =
                    withEnding(new File(dir.isEmpty() ? "." : Platform.WINDOWS ? dir.replace("\"", "") : dir, program));
            if (file.isFile() && file.canExecute()) {
                return file.getAbsolutePath();
            }
        }
        return program;
    }

    /** The file that the system would run for this name, such as npm.cmd for npm. */
    static File withEnding(File program) {
        return Platform.programEndings().stream()
                .filter(ending -> !ending.isEmpty())
                .map(ending -> new File(program + ending))
                .filter(File::isFile)
                .findFirst()
                .orElse(program);
    }

    private static boolean inherits(ProcessBuilder.Redirect redirect) {
        return redirect.type() == ProcessBuilder.Redirect.Type.INHERIT;
    }

    private static ProcessBuilder.Redirect piped(ProcessBuilder.Redirect redirect) {
        return inherits(redirect) ? ProcessBuilder.Redirect.PIPE : redirect;
    }

    /** Copies on a new thread. A process's input is fed at once and closed at the end; the console is left open. */
    public static Thread pump(InputStream from, OutputStream to, boolean feeds) {
        Thread thread = new Thread(
                () -> {
                    try (OutputStream closed = feeds ? to : OutputStream.nullOutputStream()) {
                        byte[] buffer = new byte[8192];
                        for (int read = from.read(buffer); read >= 0; read = from.read(buffer)) {
                            to.write(buffer, 0, read);
                            closed.flush();
                        }
                        to.flush();
                    } catch (IOException e) {
                        // The process has ended, or stopped reading.
                    }
                },
                "kit-pump");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
