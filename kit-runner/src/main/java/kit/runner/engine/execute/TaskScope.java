package kit.runner.engine.execute;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import kit.api.internal.Owner;
import kit.api.internal.Scope;
import kit.api.internal.TaskDefinition;
import kit.api.internal.values.OfFiles;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.process.ChildProcesses;
import kit.runner.engine.remote.RemoteTask;

/** Owns what a running task's code makes: its values, and the processes that it starts. */
public final class TaskScope implements Owner, ChildProcesses.Tracker, OfFiles.Reader, RemoteTask.Holder {
    private final TaskModel model;
    private final List<Path> ownOutputs;
    private final Map<Process, List<Thread>> processes = new ConcurrentHashMap<>(0);

    private volatile int actionsLeft = -1;
    private volatile Supplier<Optional<RemoteTask>> remote = Optional::empty;

    TaskScope(TaskModel model, List<Path> ownOutputs) {
        this.model = model;
        this.ownOutputs = ownOutputs;
    }

    /** The running task on whose behalf this thread works. */
    public static Optional<TaskScope> current() {
        return Scope.current().owner() instanceof TaskScope scope ? Optional.of(scope) : Optional.empty();
    }

    /** Whether the task has no action after the one that is running. */
    public boolean isInLastAction() {
        return actionsLeft == 0;
    }

    void actionsLeft(int count) {
        actionsLeft = count;
    }

    public TaskModel model() {
        return model;
    }

    /**
     * Runs kit's own code in this scope. A failure with no line in the user's code is reported at the line that
     * registered the task.
     */
    <T> T call(Callable<T> step) {
        return Scope.of(this, model.slot().origin(), TaskScope.class).call(step);
    }

    boolean holds(TaskDefinition.Guard guard) {
        return Scope.of(this, guard.origin(), guard.condition().getClass())
                .call(() -> guard.condition().test(model.task()));
    }

    /** The processes that the task started, each with the threads that copy its output. */
    Map<Process, List<Thread>> processes() {
        return processes;
    }

    @Override
    public Path dir() {
        return model.dir();
    }

    @Override
    public List<Path> ownOutputs() {
        return ownOutputs;
    }

    @Override
    public void started(Process process, List<Thread> pumps) {
        processes.put(process, pumps);
    }

    @Override
    public void mentioned(List<Path> files) {
        model.state().reports().discover(files);
    }

    void offerRemote(Supplier<Optional<RemoteTask>> offer) {
        remote = offer;
    }

    @Override
    public Optional<RemoteTask> remote() {
        return remote.get();
    }
}
