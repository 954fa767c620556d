package kit.runner.engine.console;

import java.io.InputStream;
import java.util.Optional;

/** The user's standard streams, wherever they are. All methods may be called from any thread. */
public interface Terminal {
    void out(byte[] bytes);

    void err(byte[] bytes);

    InputStream in();

    /** Starts a program with the streams themselves. It ends with the command at the latest. */
    Foreground start(Foreground.Command command);

    /** Whether a program that {@link #start} started is still running. */
    default boolean hasProgram() {
        return false;
    }

    /** Whether a client waits on the command, so that {@link #afterBuild} and {@link #repeatAfter} work. */
    default boolean hasClient() {
        return false;
    }

    /** Asks for work to be done once this build has ended, and other builds may run. */
    default void afterBuild(Sequel sequel) {
        throw new IllegalStateException("only a client's command can outlast its build");
    }

    /** What a command does after its build. An interrupt cancels it. */
    @FunctionalInterface
    interface Sequel {
        /** Takes the build's exit code, and returns the command's. */
        int run(int code);
    }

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
