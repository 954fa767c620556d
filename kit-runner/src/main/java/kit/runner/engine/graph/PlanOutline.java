package kit.runner.engine.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;

/**
 * What the reports of a run say of its plan. It refers to no model.
 *
 * @param pulls by the path of each task that the command line did not name
 * @param withoutActions the paths of the tasks that only stand for others
 */
public record PlanOutline(Map<String, Pull> pulls, Set<String> withoutActions) {
    /** The task that brought another into the plan, and its edge in words. */
    public record Pull(String by, String edge) {}

    public static PlanOutline of(Plan<TaskSlot<?>> plan) {
        Map<String, Pull> pulls = new HashMap<>(2 * plan.nodes().size());
        Set<String> withoutActions = new HashSet<>();
        for (Plan.Node<TaskSlot<?>> node : plan.nodes()) {
            Plan.Pull<TaskSlot<?>> pull = node.pull();
            if (pull != null) {
                pulls.put(
                        node.task().path(),
                        new Pull(pull.by().path(), pull.edge().describe()));
            }
            if (node.task().realize().definition().steps().isEmpty()) {
                withoutActions.add(node.task().path());
            }
        }
        return new PlanOutline(pulls, withoutActions);
    }
}
