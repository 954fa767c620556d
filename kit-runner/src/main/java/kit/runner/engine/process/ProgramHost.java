package kit.runner.engine.process;

import kit.runner.engine.console.Foreground;

/** The command that the build belongs to, as far as the build's programs need it. Both methods are called in a task's action. */
public interface ProgramHost {
    /** For a build whose programs all end with their tasks. */
    ProgramHost NONE = program -> false;

    /** Returns whether the command will start the program once the build has ended. If not, the task runs it now. */
    boolean takes(JavaProgram program);

    /**
     * May wait for a program that was not taken. Returns true if the command stopped it in order to start it
     * again, so that its exit code means nothing.
     */
    default boolean stopsToRestart(Foreground program) throws InterruptedException {
        return false;
    }
}
