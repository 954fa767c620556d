package kit.runner.server.program;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import kit.api.internal.Failures;
import kit.runner.client.settings.ExitCode;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.console.Terminal;
import org.jspecify.annotations.Nullable;

/** Keeps a program in step with the builds of one command under {@code --watch}. A build that fails never reaches it. */
public final class WatchedProgram {
    private static final int CLASSES_NAMED = 3;

    private final ProcessFiles files;
    private final Terminal terminal;
    private @Nullable Running running;

    /** The inputs are those that the program started with, or was last brought up to. */
    private record Running(ProgramLaunch launch, Foreground process, ProgramInputs inputs) {
        boolean isAlive() {
            return !process.exitCode().isDone();
        }
    }

    public WatchedProgram(ProcessFiles files, Terminal terminal) {
        this.files = files;
        this.terminal = terminal;
    }

    /** Call it under the project's lock. Returns what is left to do once that is released. */
    public Runnable update(ProgramInputs now, boolean swaps, Consumer<String> say)
            throws IOException, InterruptedException {
        Running old = running;
        String name = now.program().name();
        if (old == null || !old.isAlive()) {
            ProgramLaunch first = new ProgramLaunch(files, now, swaps);
            return () -> start(first, say);
        }
        Optional<String> obstacle = now.otherChangeSince(old.inputs());
        if (obstacle.isEmpty() && now.rebuiltSince(old.inputs()).isEmpty()) {
            return () -> say.accept(name + " keeps running, since nothing that it uses changed.");
        }
        if (obstacle.isEmpty() && swaps) {
            HotSwap.Result result = swap(old, now);
            obstacle = result.obstacle();
            if (obstacle.isEmpty()) {
                running = new Running(old.launch(), old.process(), now);
                return () -> say.accept(name + " keeps running" + withCodeOf(result.classes()) + ".");
            }
        }
        ProgramLaunch next = new ProgramLaunch(files, now, swaps);
        String why = obstacle.map(text -> ", since " + text).orElse("");
        return () -> {
            say.accept("Restarting " + name + why + ".");

            old.process().stop();
            start(next, say);
        };
    }

    private static String withCodeOf(List<String> classes) {
        return classes.isEmpty()
                ? ""
                : ", with the new code of "
                        + (classes.size() > CLASSES_NAMED ? classes.size() + " classes" : String.join(", ", classes));
    }

    private static HotSwap.Result swap(Running old, ProgramInputs now) throws InterruptedException {
        Optional<HotSwap> agent = old.launch().hotSwap();
        try {
            return agent.isEmpty()
                    ? HotSwap.Result.restart("its JVM can load no agent")
                    : agent.get().bringUpTo(now, old::isAlive);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            return HotSwap.Result.restart("its classes could not be compared (" + Failures.messageOf(e) + ")");
        }
    }

    private void start(ProgramLaunch launch, Consumer<String> say) {
        if (Thread.currentThread().isInterrupted()) {
            launch.discard();
            return;
        }
        Running started = new Running(launch, launch.start(terminal), launch.inputs());
        running = started;
        started.process().whenEnded(code -> {
            if (!started.process().wasStopped() && code != ExitCode.INTERRUPTED) {
                say.accept(launch.inputs().program().name() + " exited with code " + code
                        + ". The next change starts it again.");
            }
            launch.discard();
        });
    }
}
