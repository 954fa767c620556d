package kit.runner.engine.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import kit.api.Task;
import kit.api.TaskPlan;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.engine.plan.Planner;
import kit.runner.engine.plan.Selection;

/** Plans a run of a configured build. */
public final class BuildPlanner {
    /** Passes are few: one more for each time that configuring a task changed another that was already read. */
    private static final int MOST_PASSES = 20;

    private BuildPlanner() {}

    public static Plan<TaskSlot<?>> plan(
            BuildModel build, List<List<TaskSlot<?>>> requests, Set<TaskSlot<?>> excluded) {
        for (int pass = 1; ; pass++) {
            int revision = build.revision();
            ModelGraph graph = new ModelGraph(build);
            Selection<TaskSlot<?>> selection = Selection.of(graph, requests, excluded);
            if (build.revision() == revision || pass == MOST_PASSES) {
                return Planner.plan(graph, selection);
            }
        }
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
