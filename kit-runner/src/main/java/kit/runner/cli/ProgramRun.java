package kit.runner.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import kit.api.BuildException;
import kit.api.internal.Failures;
import kit.runner.client.settings.ExitCode;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.console.Terminal;
import kit.runner.server.program.ProgramLaunch;
import kit.runner.server.program.WatchedProgram;
import kit.runner.server.session.LastProgram;

/** The part of {@code kit run} that follows the build: running the program that the build ended with. */
final class ProgramRun {
    private final BuildCommand.Context context;
    private final LastProgram last;
    private final Conclusion conclusion;
    private final Terminal terminal;

    ProgramRun(BuildCommand.Context context, LastProgram last, Conclusion conclusion) {
        this.context = context;
        this.last = last;
        this.conclusion = conclusion;
        terminal = context.invocation().terminal();
    }

    /** The program, unless the build was cancelled, or has failed and is not to go on. */
    private Optional<LastProgram.Taken> due(boolean despiteFailures) {
        int code = conclusion.exitCode();
        if (code == ExitCode.SUCCESS || (despiteFailures && code != ExitCode.INTERRUPTED)) {
            return last.taken();
        }
        last.taken()
                .ifPresent(taken -> conclusion.amend(
                        taken.task(), report -> report.failure() == null ? report.programNotStarted() : report));
        return Optional.empty();
    }

    /** Has the program started, restarted or given its new code, as need be. The run does not wait for it. */
    void keepUp(WatchedProgram watched, boolean hotSwap) {
        due(false).ifPresent(taken -> {
            try {
                Runnable rest = watched.update(last.inputsOf(taken), hotSwap, context.console()::info);
                terminal.afterBuild(code -> {
                    rest.run();
                    return code;
                });
            } catch (IOException | UncheckedIOException | BuildException e) {
                unprepared(taken, e);
            } catch (InterruptedException e) {
                conclusion.cancel();
            }
        });
    }

    /**
     * Returns whether there is a program to run after the build. If so, the conclusion is shown when that has ended, and then
     * {@code ending} gets the exit code.
     */
    boolean runAfterBuild(boolean despiteFailures, Terminal.Sequel ending) {
        Optional<LastProgram.Taken> taken = due(despiteFailures);
        if (taken.isEmpty()) {
            return false;
        }
        ProgramLaunch launch;
        try {
            launch = new ProgramLaunch(
                    context.invocation().workspace().processFiles(), last.inputsOf(taken.get()), false);
        } catch (IOException | UncheckedIOException | BuildException e) {
            unprepared(taken.get(), e);
            return false;
        }
        conclusion.showFailures();
        terminal.afterBuild(unused -> {
            run(taken.get(), launch);
            return ending.run(conclusion.show());
        });
        return true;
    }

    private void run(LastProgram.Taken taken, ProgramLaunch launch) {
        Foreground program = launch.start(terminal);
        BuildException failure = null;
        try {
            int code = program.await();
            // Ctrl-C reaches the program as early as the client.
            if (code == ExitCode.INTERRUPTED
                    && !taken.program().expectedExitCodes().contains(code)
                    && taken.program().interactive()) {
                conclusion.cancel();
            } else {
                taken.program().checkExitCode(code);
            }
        } catch (InterruptedException e) {
            conclusion.cancel();
        } catch (BuildException e) {
            failure = e;
        } finally {
            program.stop();
            launch.discard();
        }
        BuildException cause = failure;
        conclusion.amend(taken.task(), report -> report.programEnded(conclusion.elapsedNanos(), cause));
    }

    private void unprepared(LastProgram.Taken taken, Exception cause) {
        BuildException failure =
                new BuildException("the program's classpath could not be copied: " + Failures.messageOf(cause), cause);
        conclusion.amend(taken.task(), report -> report.programEnded(report.end(), failure));
    }
}
