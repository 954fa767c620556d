package kit.runner.engine.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.Outcome;
import kit.api.TaskState;
import kit.api.tree.Root;
import kit.runner.engine.declarations.ActionReports;
import kit.runner.engine.remote.RemotePiece;
import org.jspecify.annotations.Nullable;

/** The state that a task acquires while it runs. The rest of the model holds only configuration. */
public final class TaskRunState implements TaskState {
    private final Map<String, Long> details = new LinkedHashMap<>();
    private List<RemotePiece> remotePieces = List.of();
    private final ActionReports reports = new ActionReports();
    private volatile @Nullable List<Root> outputRoots;
    private @Nullable Path temporaryDir;
    private volatile boolean running;
    private volatile boolean didWork;
    private volatile @Nullable Outcome outcome;
    private volatile @Nullable Throwable failure;

    public ActionReports reports() {
        return reports;
    }

    /** Null until the task is done. */
    public @Nullable List<Root> outputRoots() {
        return outputRoots;
    }

    /**
     * Sets the final outputs once the task is done. In a directory shared with others, they are only the task's own
     * files.
     */
    public void outputRoots(List<Root> roots) {
        outputRoots = roots;
    }

    /** The first call makes the directory. */
    synchronized Path temporaryDir(Supplier<Path> maker) {
        if (temporaryDir == null) {
            temporaryDir = maker.get();
        }
        return temporaryDir;
    }

    public void startActions() {
        running = true;
        didWork = true;
    }

    public void endActions() {
        running = false;
    }

    public void end(Outcome result, @Nullable Throwable cause) {
        failure = cause;
        outcome = result;
    }

    boolean isRunning() {
        return running;
    }

    public synchronized Map<String, Long> details() {
        return details.isEmpty() ? Map.of() : new LinkedHashMap<>(details);
    }

    public synchronized void ranRemotely(RemotePiece piece) {
        if (remotePieces.isEmpty()) {
            remotePieces = new ArrayList<>();
        }
        remotePieces.add(piece);
    }

    public synchronized List<RemotePiece> remotePieces() {
        return List.copyOf(remotePieces);
    }

    @Override
    public Optional<Outcome> outcome() {
        return Optional.ofNullable(outcome);
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public boolean didWork() {
        return didWork;
    }

    @Override
    public void didWork(boolean value) {
        requireRunning();
        didWork = value;
    }

    @Override
    public synchronized void detail(String name, long value) {
        requireRunning();
        details.put(name, value);
    }

    private void requireRunning() {
        if (!running) {
            throw new BuildException("only a task's own actions can add to its state");
        }
    }
}
