package kit.runner.server.program;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kit.api.platform.Deleter;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.console.Terminal;
import kit.runner.engine.process.JavaProgram;

/** One start of a program. It is prepared while the build holds the project's lock, and started afterwards. */
public final class ProgramLaunch {
    private final Path dir;
    private final ProgramInputs inputs;
    private final Foreground.Command command;
    private final Optional<HotSwap> hotSwap;

    /** Takes the snapshot. With {@code swaps}, the program gets the agent of {@code --hot-swap}. */
    public ProgramLaunch(ProcessFiles files, ProgramInputs inputs, boolean swaps) throws IOException {
        this.inputs = inputs;
        JavaProgram program = inputs.program();
        dir = files.newProgramDir();
        try {
            ClasspathSnapshot snapshot = new ClasspathSnapshot(dir.resolve("files"), inputs);
            HotSwap swap = new HotSwap(dir, snapshot);
            Optional<String> agent = swaps ? swap.agentFor(program) : Optional.empty();
            hotSwap = agent.map(unused -> swap);
            List<String> line = new ArrayList<>(program.java()
                    .relocated(agent, program.workingDir(), snapshot::placeOf)
                    .line(dir.resolve("classpath"), true));
            line.addAll(program.arguments());
            command = new Foreground.Command(line, program.workingDir(), program.environment(), program.interactive());
        } catch (IOException | UncheckedIOException e) {
            discard();
            throw e;
        }
    }

    ProgramInputs inputs() {
        return inputs;
    }

    Optional<HotSwap> hotSwap() {
        return hotSwap;
    }

    public Foreground start(Terminal terminal) {
        return terminal.start(command);
    }

    /** Deletes the snapshot. Call it when the program has ended, or will not be started. */
    public void discard() {
        Deleter.deleteIfPossible(dir);
    }
}
