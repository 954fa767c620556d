package kit.runner.engine.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import kit.api.Outcome;
import kit.api.TaskContainer;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.graph.TaskSelector;
import kit.runner.engine.inputs.FileFingerprints;
import kit.runner.engine.inputs.InputFingerprints;
import kit.runner.engine.inputs.ReachableCode;
import kit.runner.engine.model.BuildEnvironment;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.outputs.OutputContext;
import kit.runner.engine.plan.Plan;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskHistory;
import kit.runner.storage.snapshot.Classpaths;
import kit.runner.storage.snapshot.FileHashes;
import kit.runner.storage.snapshot.PortablePaths;
import kit.runner.storage.snapshot.Snapshots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Answers;
import org.mockito.ArgumentMatchers;

class ExecutorTest {
    @TempDir
    Path dir;

    private final Listener listener = mock(Listener.class);

    private Executor.Result execute(ActionRunner actions) {
        BuildModel build = new BuildModel(dir, mock(BuildEnvironment.class, Answers.RETURNS_MOCKS));
        TaskContainer tasks = build.root().tasks();
        tasks.register("first", t -> t.doLast(x -> {}));
        tasks.register("second", t -> t.dependsOn("first").doLast(x -> {}));
        build.configure();
        Plan<TaskSlot<?>> plan =
                BuildPlanner.plan(build, new TaskSelector(build.root()).requests(List.of("second")), Set.of());
        build.lock(BuildPlanner.view(plan));
        PortablePaths places = new PortablePaths(dir);
        Snapshots snapshots = new Snapshots(new FileHashes(dir.resolve("hashes")));
        FileFingerprints files = new FileFingerprints(places, snapshots, new Classpaths(snapshots, places, Map.of()));
        RemovedFiles removed = new RemovedFiles(dir, dir.resolve("removed"), Map.of(), text -> {}, Clock.systemUTC());
        RunContext run = new RunContext(
                new InputFingerprints.Shared(files, new ReachableCode(), Fingerprint.NONE, false, ""),
                new OutputContext(build, places, snapshots, new TaskHistory(dir.resolve("tasks")), removed),
                actions,
                name -> false,
                null,
                null,
                listener,
                new RunOptions(2, false, path -> false, false, false, true, 0),
                new AtomicBoolean(),
                () -> {});
        return new Executor(run, plan).execute();
    }

    @Test
    void theActionRunnerGetsEachTaskInOrder() {
        List<String> ran = new CopyOnWriteArrayList<>();
        execute((task, changes) -> ran.add(task.model().path()));
        assertThat(ran).containsExactly(":first", ":second");
    }

    @Test
    void aListenerThatThrowsAtATasksEndFailsTheRunAndStopsNoWorker() {
        doThrow(new AssertionError("broken")).when(listener).ended(ArgumentMatchers.any());
        Executor.Result result = execute((task, changes) -> {});
        assertThat(result.reports())
                .extracting(TaskReport::outcome)
                .containsExactly(Outcome.EXECUTED, Outcome.EXECUTED);
        assertThat(result.failures()).extracting(Throwable::getMessage).containsExactly("broken", "broken");
    }

    @Test
    void aListenerThatThrowsAtATasksStartFailsTheTask() {
        doThrow(new IllegalStateException("broken"))
                .when(listener)
                .executing(ArgumentMatchers.any(), ArgumentMatchers.any(), ArgumentMatchers.any());
        assertThat(execute((task, changes) -> {}).reports())
                .extracting(TaskReport::outcome)
                .containsExactly(Outcome.FAILED, Outcome.NOT_RUN);
    }
}
