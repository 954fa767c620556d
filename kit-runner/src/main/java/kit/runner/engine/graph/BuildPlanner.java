package kit.runner.engine.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import kit.api.BuildException;
import kit.api.Task;
import kit.api.TaskPlan;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.engine.plan.Planner;
import kit.runner.engine.plan.Selection;

/** Plans a run of a configured build. */
public final class BuildPlanner {
    /** A pass is repeated when configuring one task changed another that was already read. Real builds need a few. */
    private static final int MOST_PASSES = 1000;

    private BuildPlanner() {}

    public static Plan<TaskSlot<?>> plan(
            BuildModel build, List<List<TaskSlot<?>>> requests, Set<TaskSlot<?>> excluded) {
        Selection<TaskSlot<?>> previous = null;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            int revision = build.revision();
            int realized = build.realizedTasks();
            ModelGraph graph = new ModelGraph(build);
            Selection<TaskSlot<?>> selection = Selection.of(graph, requests, excluded);
            // A provider that sets a property raises the revision in every pass, so equal results also end the loop.
            if (build.revision() == revision
                    || (previous != null && build.realizedTasks() == realized && selection.hasSameGraphAs(previous))) {
                return Planner.plan(graph, selection);
            }
            previous = selection;
        }
        throw new BuildException(
                "the tasks' dependencies still change after they were read " + MOST_PASSES
                        + " times\nLook for a provider in dependsOn(...) that changes a setting, or gives other tasks each time.");
    }

    /** The plan as builds see it. */
    public static TaskPlan view(Plan<TaskSlot<?>> plan) {
        return new TaskPlan() {
            @Override
            public List<Task> tasks() {
                return plan.tasks().stream().<Task>map(TaskSlot::get).toList();
            }

            @Override
            public boolean contains(String path) {
                return plan.nodes().stream().anyMatch(node -> node.task().path().equals(path));
            }

            @Override
            public List<Task> dependenciesOf(Task task) {
                return plan.nodes().stream()
                        .filter(node -> node.task().get().equals(task))
                        .flatMapToInt(node -> Arrays.stream(node.needs()))
                        .<Task>mapToObj(place -> plan.nodes().get(place).task().get())
                        .toList();
            }
        };
    }
}
