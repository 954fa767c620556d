package kit.runner.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.graph.TaskSelector;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;

/**
 * The part of a command line that chooses tasks.
 *
 * @param kitOptions the command's own options
 * @param implied whether the user left out the word {@code run}
 */
record TaskWords(List<String> words, List<String> excluded, Set<String> kitOptions, boolean implied) {
    /**
     * Plans the tasks and locks the model. Empty if there are no words, and no default tasks.
     *
     * @param only if not empty, the paths of the only tasks to ask for. They keep the options that the words give them.
     */
    Optional<Plan<TaskSlot<?>>> plan(ProjectModel current, List<String> only) {
        TaskSelector selector = new TaskSelector(current, kitOptions);
        if (implied) {
            Commands.refuseMistyped(words.isEmpty() ? "" : words.get(0), current);
        }
        List<List<TaskSlot<?>>> requests = words.isEmpty() ? selector.defaults() : selector.requests(words);
        if (requests.isEmpty()) {
            return Optional.empty();
        }
        Set<TaskSlot<?>> leftOut = new HashSet<>();
        excluded.forEach(word -> leftOut.addAll(selector.select(word)));
        if (!only.isEmpty()) {
            requests = List.of(only.stream()
                    .flatMap(path -> selector.select(path).stream())
                    .toList());
        }
        Plan<TaskSlot<?>> plan = BuildPlanner.plan(current.build(), requests, leftOut);
        current.build().lock(BuildPlanner.view(plan));
        return Optional.of(plan);
    }
}
