package kit.runner.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import kit.api.Task;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Problem;
import kit.api.internal.Scope;
import kit.api.internal.TaskDefinition;
import kit.api.internal.files.Root;
import kit.compiler.guard.ChildProcesses;
import kit.runner.declare.Declarations;
import kit.runner.declare.Role;
import kit.runner.history.Fingerprint;
import kit.runner.history.TaskRecord;
import kit.runner.history.Written;
import kit.runner.model.MethodAction;
import kit.runner.model.TaskModel;
import kit.runner.model.TaskSlot;
import kit.runner.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/** One task on its way through the pipeline: what the steps so far have found. It owns what its actions make. */
final class Work implements Owner, ChildProcesses.Tracker {
    /** An output file or directory with its place settled. */
    record Output(String name, Path path, boolean directory, boolean inBuildDir) {}

    final RunContext run;
    final TaskModel model;
    final List<TaskSlot<?>> preparers;
    final List<Reason> reasons = new ArrayList<>(0);
    final Map<Process, List<Thread>> processes = new ConcurrentHashMap<>(0);

    /** Whether preparers that run on demand have yet to be asked for. */
    boolean unprepared;

    List<Output> outputs = List.of();
    List<Path> localState = List.of();
    /** The part of the local state that is cached with the outputs, by name. */
    final Map<String, Path> cachedState = new TreeMap<>();

    Map<String, Fingerprint> inputs = Map.of();
    /** The roots behind the file inputs, with what each held. */
    final Map<Root, Listing> read = new HashMap<>(4);

    /** The inputs that changed, if nothing else did. */
    @Nullable
    Set<String> changedInputs;

    /** The outputs of the preparer whose inputs are being hashed. */
    List<Path> hiddenOutputs = List.of();
    /** The inputs whose changes the task asked about. */
    Set<String> asked = Set.of();
    /** Whether one of the tasks that it needs did any work. */
    boolean neededWork;
    /** Whether it must execute whatever its inputs are. */
    boolean forced;
    /** Whether its outputs, just made, follow from its inputs alone. */
    boolean reusable;

    private @Nullable Declarations declarations;

    Work(RunContext run, TaskModel model, List<TaskSlot<?>> preparers, boolean unprepared) {
        this.run = run;
        this.model = model;
        this.preparers = preparers;
        this.unprepared = unprepared;
    }

    Declarations declarations() {
        if (declarations == null) {
            declarations = Declarations.forRunning(model.task(), model.adHoc());
        }
        return declarations;
    }

    @Nullable
    TaskRecord previous() {
        return run.history().of(model.path());
    }

    TaskRecord.@Nullable Success previousSuccess() {
        TaskRecord record = previous();
        return record == null ? null : record.success();
    }

    /** What the root holds, from one look for all the steps. */
    Listing listing(Root root) {
        return read.computeIfAbsent(root, run.snapshots()::read);
    }

    boolean hasOutputs() {
        return !outputs.isEmpty()
                || !declarations().where(role -> role == Role.OUTPUT_VALUE).isEmpty();
    }

    boolean isTracked() {
        return model.definition().untrackedReason() == null && hasOutputs();
    }

    boolean wantsChanges() {
        for (TaskDefinition.Step step : model.definition().steps()) {
            if (step.action() instanceof MethodAction method && method.wantsChanges()) {
                return true;
            }
        }
        return false;
    }

    boolean holds(TaskDefinition.Guard guard) {
        return Scope.of(this, guard.origin(), guard.condition().getClass())
                .call(() -> guard.condition().test(model.task()));
    }

    /** Whether the task says what it writes. That does not cover actions that were added to its class's own. */
    boolean listsItsFiles() {
        return model.adHoc().onlyWritten() != null
                && (model.task().getClass() == Task.class
                        || model.definition().steps().stream().allMatch(step -> step.action() instanceof MethodAction));
    }

    @Nullable
    Collection<Path> claims() {
        return listsItsFiles()
                ? requireNonNull(model.adHoc().onlyWritten()).get().stream()
                        .map(path -> dir().resolve(path).normalize())
                        .toList()
                : null;
    }

    TaskRecord record(List<Written> written, List<Path> spared, long millis, TaskRecord.@Nullable Success success) {
        return new TaskRecord(
                model.path(),
                written,
                spared.stream().map(run.places()::name).toList(),
                model.slot().isMadeByRule(),
                millis,
                success);
    }

    void because(Reason.Kind kind, String subject) {
        Reason reason = new Reason(kind, subject);
        if (!reasons.contains(reason)) {
            reasons.add(reason);
        }
    }

    /** The message completes "task :x ...". */
    Problem problem(Origin origin, String message) {
        return problem(origin, message, null);
    }

    Problem problem(Origin origin, String message, @Nullable Throwable cause) {
        return new Problem(origin.or(model.slot().origin()), "task " + model.path() + " " + message, cause);
    }

    @Override
    public Path dir() {
        return model.dir();
    }

    @Override
    public List<Path> ownOutputs() {
        List<Path> paths = new ArrayList<>(localState);
        paths.addAll(hiddenOutputs);
        outputs.forEach(output -> paths.add(output.path()));
        return paths;
    }

    @Override
    public void started(Process process, List<Thread> pumps) {
        processes.put(process, pumps);
    }
}
