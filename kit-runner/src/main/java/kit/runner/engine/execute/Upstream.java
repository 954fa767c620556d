package kit.runner.engine.execute;

import com.google.common.graph.Traverser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.outputs.OutputContext;
import kit.runner.engine.plan.Edge;
import kit.runner.engine.plan.Plan;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.snapshot.PortablePaths;

/** Tells whether the tasks that write a file are sure to run before one task of a plan. */
record Upstream(OutputContext outputs, Plan<TaskSlot<?>> plan, int task) {
    /** The other tasks that wrote the file last, or that declare it as an output in this run. */
    List<String> producersOf(Path file) {
        String own = plan.nodes().get(task).task().path();
        String name = outputs.places().name(file);
        String owner = outputs.history().ownerOf(name);
        if (owner != null) {
            boolean other = !owner.equals(own) && outputs.build().registeredTask(owner) != null;
            return other && !wasAdopted(owner, name) ? List.of(owner) : List.of();
        }
        // Outside the build directories, an output directory may hold anybody's files.
        return plan.nodes().stream()
                .filter(node -> node.footprint().outputs().stream()
                        .anyMatch(output -> output.directory()
                                ? file.startsWith(output.path()) && outputs.isInBuildDir(output.path())
                                : file.equals(output.path())))
                .map(node -> node.task().path())
                .filter(path -> !path.equals(own))
                .toList();
    }

    /** Whether one of the task's preparers writes the file. Their inputs count in its place, since it may not exist yet. */
    boolean isPrepared(Path file) {
        List<TaskSlot<?>> preparers = plan.preparersOf(task);
        return !preparers.isEmpty()
                && !Collections.disjoint(
                        producersOf(file),
                        preparers.stream().map(TaskSlot::path).toList());
    }

    /** A source that a task edited in place is still a source. */
    private boolean wasAdopted(String owner, String name) {
        TaskRecord record = outputs.history().of(owner);
        return record != null
                && record.outputs().stream()
                        .anyMatch(written -> written.adopted().stream()
                                .anyMatch(path ->
                                        PortablePaths.join(written.root(), path).equals(name)));
    }

    /** A task that writes the file, if none of those that do is sure to run first. */
    Optional<String> missingProducer(Path file) {
        List<String> producers = producersOf(file);
        return producers.isEmpty() || !Collections.disjoint(producers, earlierTasks())
                ? Optional.empty()
                : Optional.of(producers.get(0));
    }

    /** The order of the command line, and an order that is only preferred, do not count. */
    private Set<String> earlierTasks() {
        Map<TaskSlot<?>, List<TaskSlot<?>>> before = new HashMap<>();
        for (Plan.Node<TaskSlot<?>> node : plan.nodes()) {
            for (Edge<TaskSlot<?>> edge : node.edges()) {
                boolean reversed = edge.kind() == Edge.Kind.FINALIZED_BY;
                if (!edge.kind().isPreference()) {
                    before.computeIfAbsent(reversed ? edge.target() : node.task(), unused -> new ArrayList<>())
                            .add(reversed ? node.task() : edge.target());
                }
            }
        }
        Traverser<TaskSlot<?>> traverser = Traverser.forGraph(slot -> before.getOrDefault(slot, List.of()));
        Set<String> paths = new HashSet<>();
        traverser.breadthFirst(plan.nodes().get(task).task()).forEach(slot -> paths.add(slot.path()));
        return paths;
    }
}
