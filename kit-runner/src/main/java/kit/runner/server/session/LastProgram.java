package kit.runner.server.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kit.api.internal.files.FileNode;
import kit.api.tree.Root;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.execute.TaskScope;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Footprint;
import kit.runner.engine.plan.Plan;
import kit.runner.engine.process.JavaProgram;
import kit.runner.engine.process.ProgramHost;
import kit.runner.server.program.ProgramInputs;
import kit.runner.storage.snapshot.Snapshots;
import org.jspecify.annotations.Nullable;

/** Takes the program that a run ends with out of the build, unless some of the build must come after that program. */
public final class LastProgram implements ProgramHost {
    /** A program that is yet to be started, with the path and the input files of its task. */
    public record Taken(String task, JavaProgram program, List<Root> files) {}

    private final Session session;
    private final Plan<TaskSlot<?>> plan;
    private final @Nullable WatchedRun watched;
    private volatile Optional<Taken> taken = Optional.empty();

    public LastProgram(Session session, Plan<TaskSlot<?>> plan, @Nullable WatchedRun watched) {
        this.session = session;
        this.plan = plan;
        this.watched = watched;
    }

    public Optional<Taken> taken() {
        return taken;
    }

    @Override
    public boolean takes(JavaProgram program) {
        Optional<TaskScope> scope = TaskScope.current();
        if (scope.isEmpty() || !session.console().terminal().hasClient()) {
            return false;
        }
        Optional<String> obstacle = obstacleFor(scope.get());
        if (obstacle.isEmpty()) {
            TaskModel task = scope.get().model();
            taken = Optional.of(new Taken(task.path(), program, inputFilesOf(task)));
        } else if (program.interactive()) {
            session.console()
                    .info("Other builds of this project wait until " + program.name() + " ends, since " + obstacle.get()
                            + ".");
        }
        return obstacle.isEmpty();
    }

    private Optional<String> obstacleFor(TaskScope scope) {
        TaskModel task = scope.model();
        Plan.Node<TaskSlot<?>> last = plan.nodes().get(plan.nodes().size() - 1);
        Footprint footprint = last.footprint();
        if (!last.task().equals(task.slot())) {
            return Optional.of(last.task().path() + " comes after it");
        } else if (!scope.isInLastAction() || taken.isPresent()) {
            return Optional.of(task.path() + " has an action after it");
        } else if (!footprint.outputs().isEmpty()
                || footprint.outputsUnknown()
                || !footprint.destroys().isEmpty()) {
            return Optional.of(task.path() + " declares files that it writes or deletes");
        } else if (task.definition().timeout() != null) {
            return Optional.of(task.path() + " has a timeout");
        }
        return session.build().workAtEnd().map(work -> work + " after it");
    }

    private static List<Root> inputFilesOf(TaskModel task) {
        List<Root> roots = new ArrayList<>();
        Declarations.forRunning(task.task(), task.adHoc())
                .where(Role::isInputFiles)
                .forEach(input -> input.files().collect(FileNode.Purpose.READING, roots::add));
        return roots;
    }

    @Override
    public boolean stopsToRestart(Foreground program) throws InterruptedException {
        return watched != null && watched.stopsOnChange(program);
    }

    /** Call it when the build's tasks have ended. */
    public ProgramInputs inputsOf(Taken program) {
        return ProgramInputs.of(
                program.program(), program.files(), this::isBuilt, new Snapshots(session.workspace().hashes));
    }

    private boolean isBuilt(Path entry) {
        return session.isInBuildDir(entry)
                || plan.nodes().stream()
                        .flatMap(node -> node.footprint().outputs().stream())
                        .anyMatch(output -> entry.startsWith(output.path()));
    }
}
