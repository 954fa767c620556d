package kit.runner.engine.console;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The user's standard streams, wherever they are. All methods may be called from any thread. */
public interface Terminal {
    void out(byte[] bytes);

    void err(byte[] bytes);

    InputStream in();

    /** Runs a program with the streams themselves, and returns its exit code. An interrupt ends it. */
    int runInForeground(List<String> command, Path workingDir, Map<String, String> environment)
            throws InterruptedException;

    /** Whether standard error is a terminal that can move its cursor. */
    boolean isInteractive();

    /** Asks for the command to be run again after the pause. Other builds may run meanwhile. */
    void repeatAfter(Pause pause);

    /** The pause that came before this run, if it is a repeat. */
    default Optional<Pause> repeatedAfter() {
        return Optional.empty();
    }

    /** A wait between two runs of a command. */
    @FunctionalInterface
    interface Pause {
        /** Returns whether to run again. */
        boolean await() throws InterruptedException;
    }
}
