package kit.runner.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import kit.api.internal.Origin;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PlannerPropertiesTest {
    @Property(tries = 750, seed = "1")
    void schedulesWhatTheModelDoesInAnOrderThatKeepsEveryMandatoryEdge(@ForAll Random random) {
        RandomGraph graph = new RandomGraph(random, true);
        if (graph.hasCycle()) {
            assertThatThrownBy(graph::plan).hasMessageContaining("in a cycle").hasMessageContaining("(Build.java:");
            return;
        }
        List<Integer> order = graph.plan().tasks();
        assertThat(order).containsExactlyInAnyOrderElementsOf(graph.scheduled());
        assertThat(graph.asked).as("the tasks that were realized").isEqualTo(graph.scheduled());
        for (int task : order) {
            assertThat(order.subList(0, order.indexOf(task))).containsAll(graph.firmlyAfter(task));
        }
    }

    @Property(tries = 500, seed = "2")
    void aPreferenceGivesWayOnlyToACycle(@ForAll Random random) {
        RandomGraph graph = new RandomGraph(random, false);
        Assume.that(!graph.hasCycle());
        Plan<Integer> plan = graph.plan();
        Map<Integer, Collection<Integer>> kept = new HashMap<>();
        plan.nodes()
                .forEach(node -> kept.put(
                        node.task(), node.edges().stream().map(Edge::target).toList()));
        for (int task : plan.tasks()) {
            for (int wished : graph.targets(task, Edge.Kind.SHOULD_RUN_AFTER::equals)) {
                if (plan.tasks().indexOf(wished) > plan.tasks().indexOf(task)) {
                    assertThat(graph.closure(List.of(wished), kept::get)).contains(task);
                }
            }
        }
    }

    @Example
    void plansAndSchedulesAChainOfAHundredThousand() {
        Plan<Integer> plan = chain(100_000, false);
        Scheduler scheduler =
                new Scheduler(plan, Scheduler.longestChainFirst(plan, task -> 1), false, (task, blocker) -> {});
        List<Integer> ran = new ArrayList<>();
        for (OptionalInt next = scheduler.next(); next.isPresent(); next = scheduler.next()) {
            ran.add(plan.nodes().get(next.getAsInt()).task());
            scheduler.finished(next.getAsInt(), true);
        }
        assertThat(ran).hasSize(100_000).isSorted();
    }

    @Example
    void findsACycleOfAHundredThousand() {
        assertThatThrownBy(() -> chain(100_000, true)).hasMessageContaining("0 depends on 99999");
    }

    private static Plan<Integer> chain(int length, boolean closed) {
        TaskGraph<Integer> graph = new TaskGraph<>() {
            @Override
            public List<Edge<Integer>> edges(Integer task) {
                return task == 0 && !closed
                        ? List.of()
                        : List.of(
                                new Edge<>(Math.floorMod(task - 1, length), Edge.Kind.DEPENDS_ON, Origin.UNKNOWN, ""));
            }

            @Override
            public Footprint footprint(Integer task) {
                return Footprint.NONE;
            }
        };
        return Planner.plan(graph, Selection.of(graph, List.of(List.of(length - 1)), Set.of()));
    }
}
