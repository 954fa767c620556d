package kit.runner.engine.remote;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.RemoteExecution;
import kit.api.RemoteSpec;
import kit.api.internal.CodeFailure;
import kit.api.internal.Scope;
import kit.api.tree.Root;
import kit.runner.engine.observe.Observer;
import kit.runner.storage.remote.RemoteAction;

/** The remote programs of one running task. While any is running, the task gives up its local slot to another task. */
public final class RemoteTask implements RemoteExecution, AutoCloseable {
    /** The owner of a running task's code. */
    public interface Holder {
        /** Empty if no server is configured, or none is left. */
        Optional<RemoteTask> remote();
    }

    /**
     * What kit knows of the task.
     *
     * @param inputs the roots of its input files, as far as they are known when asked
     * @param pieces is told where each program ran
     */
    public record Facts(
            String path,
            Path projectDir,
            Supplier<List<Root>> inputs,
            List<Path> outputFiles,
            List<Path> outputDirs,
            Supplier<Path> temporaryDir,
            RemoteAction.Caching caching,
            Consumer<RemotePiece> pieces) {}

    private final RemoteBuild build;
    private final Facts facts;
    private final RemoteBuild.LocalSlots slots;
    private final Supplier<InputFiles> inputs;
    private final Set<Piece> underWay = new HashSet<>();

    public RemoteTask(RemoteBuild build, Facts facts, RemoteBuild.LocalSlots slots) {
        this.build = build;
        this.facts = facts;
        this.slots = slots;
        inputs = Suppliers.memoize(() -> {
            List<Root> roots = facts.inputs().get();
            return CodeFailure.call(() -> Observer.apart(() -> InputFiles.of(roots)));
        });
    }

    /** The instance for the task whose action this thread is running. */
    public static Optional<RemoteTask> current() {
        return Scope.current().owner() instanceof Holder holder ? holder.remote() : Optional.empty();
    }

    @Override
    public int jobs() {
        return build.jobs();
    }

    @Override
    public Set<Path> taskInputs() {
        return Collections.unmodifiableSet(inputs.get().entries().keySet());
    }

    public Path temporaryDir() {
        return facts.temporaryDir().get();
    }

    @Override
    public Future<OptionalInt> start(Action<? super RemoteSpec> settings) {
        return start(settings, false);
    }

    /** With {@code rawOutput}, no path is translated in standard output. */
    public Future<OptionalInt> start(Action<? super RemoteSpec> settings, boolean rawOutput) {
        RemoteSpec spec = Scope.of(facts::projectDir, Scope.current().origin(), RemoteTask.class)
                .call(RemoteSpec::new);
        spec.outputFiles.defaultTo(facts.outputFiles());
        spec.outputDirs.defaultTo(facts.outputDirs());
        CodeFailure.run(settings, spec);
        Program program = Program.of(spec, facts.projectDir(), rawOutput);
        Path scratch = temporaryDir();
        for (Path output : program.outputs()) {
            if (!output.startsWith(scratch)
                    && !facts.outputFiles().contains(output)
                    && facts.outputDirs().stream().noneMatch(output::startsWith)) {
                throw new BuildException(
                        output
                                + " cannot be downloaded from the server, since it is not an output of the task\nDeclare it with outputs().");
            }
        }
        Piece piece = new Piece(new RemoteRun(build, facts, inputs.get(), program));
        synchronized (this) {
            if (underWay.isEmpty()) {
                slots.leave();
            }
            underWay.add(piece);
        }
        build.threads.execute(piece);
        return piece.result;
    }

    private final class Piece implements Runnable {
        final FutureTask<OptionalInt> result;

        Piece(RemoteRun run) {
            result = new FutureTask<>(() -> {
                try {
                    return Observer.apart(run::call);
                } finally {
                    ended(this);
                }
            });
        }

        @Override
        public void run() {
            result.run();
            ended(this);
        }
    }

    private synchronized void ended(Piece piece) {
        if (underWay.remove(piece) && underWay.isEmpty()) {
            slots.reenter();
            notifyAll();
        }
    }

    /** Cancels what is still under way, and waits until nothing more can be written. */
    @Override
    public synchronized void close() {
        for (Piece piece : List.copyOf(underWay)) {
            piece.result.cancel(true);
            if (build.threads.remove(piece)) {
                ended(piece);
            }
        }
        boolean interrupted = false;
        while (!underWay.isEmpty()) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
