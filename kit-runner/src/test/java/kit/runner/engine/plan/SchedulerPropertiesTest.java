package kit.runner.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SchedulerPropertiesTest {
    /** Drives a scheduler without threads, ending running tasks in a random order, and checks each start. */
    private static final class Drive {
        final RandomGraph graph;
        final Plan<Integer> plan;
        final List<Integer> attempted = new ArrayList<>();
        final Set<Integer> dropped = new HashSet<>();
        final Set<Integer> running = new LinkedHashSet<>();
        final Set<Integer> misses = new HashSet<>();
        final Set<Integer> askedToPrepare = new HashSet<>();
        final Set<Integer> startedAfterFailure = new HashSet<>();

        Drive(RandomGraph graph, Random random, int jobs, boolean keepGoing) {
            this.graph = graph;
            plan = graph.plan();
            plan.tasks().stream()
                    .filter(task -> random.nextBoolean() || graph.failing.contains(task))
                    .forEach(misses::add);
            Scheduler scheduler = new Scheduler(
                    plan,
                    jobs == 1 ? Comparator.naturalOrder() : Scheduler.longestChainFirst(plan, task -> task),
                    keepGoing,
                    (place, blocker) -> assertThat(dropped.add(taskAt(place))).isTrue());
            while (!scheduler.isDone()) {
                OptionalInt place = running.size() < jobs && (running.isEmpty() || random.nextInt(4) > 0)
                        ? scheduler.next()
                        : OptionalInt.empty();
                if (place.isPresent()) {
                    start(place.getAsInt());
                } else if (!running.isEmpty()) {
                    end(scheduler, List.copyOf(running).get(random.nextInt(running.size())));
                } else {
                    assertThat(scheduler.isDone()).as("idle only when done").isTrue();
                }
            }
            assertThat(Stream.concat(attempted.stream(), dropped.stream()))
                    .containsExactlyInAnyOrderElementsOf(plan.tasks());
        }

        int taskAt(int place) {
            return plan.nodes().get(place).task();
        }

        boolean succeeded(int task) {
            return attempted.contains(task) && !graph.failing.contains(task);
        }

        void start(int place) {
            int task = taskAt(place);
            assertThat(graph.targets(task, Edge.Kind::needsTarget)).allMatch(this::succeeded);
            List<Integer> preparers = graph.targets(task, Edge.Kind.PREPARED_BY::equals);
            for (int earlier : graph.firmlyAfter(task)) {
                assertThat(attempted.contains(earlier) || dropped.contains(earlier) || preparers.contains(earlier))
                        .isTrue();
            }
            for (int other : running) {
                for (Footprint.Output mine : graph.footprint(task).outputs()) {
                    assertThat(graph.footprint(taskAt(other)).outputs())
                            .noneMatch(theirs -> theirs.path().startsWith(mine.path())
                                    || mine.path().startsWith(theirs.path()));
                }
            }
            running.add(place);
            assertThat(running.stream()
                            .filter(other ->
                                    !graph.footprint(taskAt(other)).limits().isEmpty()))
                    .hasSizeLessThanOrEqualTo(2);
            if (attempted.stream().anyMatch(graph.failing::contains)) {
                startedAfterFailure.add(task);
            }
        }

        void end(Scheduler scheduler, int place) {
            int task = taskAt(place);
            running.remove(place);
            if (misses.contains(task) && plan.nodes().get(place).preparers().length > 0 && askedToPrepare.add(task)) {
                scheduler.needsPreparation(place);
                return;
            }
            if (misses.contains(task)) {
                assertThat(graph.targets(task, Edge.Kind.PREPARED_BY::equals)).allMatch(this::succeeded);
            }
            attempted.add(task);
            scheduler.finished(place, !graph.failing.contains(task));
        }

        /** What the requests and the attempted tasks call for. */
        Set<Integer> calledFor() {
            List<Integer> roots = new ArrayList<>(graph.requested());
            attempted.forEach(task -> roots.addAll(graph.targets(task, Edge.Kind.FINALIZED_BY::equals)));
            askedToPrepare.forEach(task -> roots.addAll(graph.targets(task, Edge.Kind.PREPARED_BY::equals)));
            return graph.closure(roots, task -> graph.targets(task, Edge.Kind::needsTarget));
        }
    }

    @Property(tries = 1000, seed = "3")
    void withContinueExactlyTheTasksThatAreCalledForAndUnblockedRun(@ForAll Random random) {
        RandomGraph graph = new RandomGraph(random, false);
        Assume.that(!graph.hasCycle());
        Drive drive = new Drive(graph, random, 1 + random.nextInt(4), true);
        Set<Integer> calledFor = drive.calledFor();
        List<Integer> due =
                new ArrayList<>(graph.closure(graph.requested(), task -> graph.targets(task, Edge.Kind::needsTarget)));
        drive.attempted.forEach(task -> due.addAll(graph.targets(task, Edge.Kind.FINALIZED_BY::equals)));
        for (int task : due) {
            Set<Integer> needed = graph.closure(
                    graph.targets(task, Edge.Kind::needsTarget), other -> graph.targets(other, Edge.Kind::needsTarget));
            assertThat(drive.attempted.contains(task))
                    .as("task %d ran", task)
                    .isEqualTo(needed.stream().noneMatch(graph.failing::contains));
        }
        // The one exception: what a finalizer needs runs ahead of it if another task is ordered after that.
        Set<Integer> orderedAfter = new HashSet<>();
        graph.scheduled()
                .forEach(task -> orderedAfter.addAll(graph.targets(
                        task, kind -> kind == Edge.Kind.MUST_RUN_AFTER || kind == Edge.Kind.SHOULD_RUN_AFTER)));
        graph.scheduled().forEach(task -> orderedAfter.addAll(graph.finalized(task)));
        assertThat(drive.attempted)
                .allMatch(task -> calledFor.contains(task)
                        || graph.closure(orderedAfter, graph::firmlyAfter).contains(task));
    }

    @Property(tries = 1000, seed = "4")
    void afterAFailureOnlyFinalizersAndWhatTheyNeedStart(@ForAll Random random) {
        RandomGraph graph = new RandomGraph(random, true);
        Assume.that(!graph.hasCycle());
        Drive drive = new Drive(graph, random, 1 + random.nextInt(4), false);
        List<Integer> finalizers = drive.attempted.stream()
                .flatMap(task -> graph.targets(task, Edge.Kind.FINALIZED_BY::equals).stream())
                .toList();
        assertThat(graph.closure(finalizers, task -> graph.targets(task, Edge.Kind::schedulesTarget)))
                .containsAll(drive.startedAfterFailure);
        for (int finalizer : finalizers) {
            Set<Integer> below = graph.closure(
                    graph.targets(finalizer, Edge.Kind::schedulesTarget),
                    task -> graph.targets(task, Edge.Kind::schedulesTarget));
            if (below.stream().noneMatch(graph.failing::contains)) {
                assertThat(drive.attempted).contains(finalizer);
            }
        }
    }

    @Property(tries = 750, seed = "5")
    void withoutFailuresEveryRequestRunsAndAPreparerOnlyOnDemand(@ForAll Random random) {
        RandomGraph graph = new RandomGraph(random, true);
        graph.failing.clear();
        graph.edges
                .values()
                .forEach(edges -> edges.removeIf(
                        edge -> edge.kind() != Edge.Kind.DEPENDS_ON && edge.kind() != Edge.Kind.PREPARED_BY));
        Assume.that(!graph.hasCycle());
        Drive drive = new Drive(graph, random, 1 + random.nextInt(4), false);
        assertThat(drive.attempted).containsExactlyInAnyOrderElementsOf(drive.calledFor());
    }

    @Property(tries = 500, seed = "6")
    void oneWorkerTakesTheRequiredTasksInThePlansOrder(@ForAll Random random) {
        RandomGraph graph = new RandomGraph(random, false);
        graph.failing.clear();
        graph.edges.values().forEach(edges -> edges.removeIf(edge -> edge.kind() == Edge.Kind.FINALIZED_BY));
        Assume.that(!graph.hasCycle());
        Drive drive = new Drive(graph, random, 1, false);
        assertThat(drive.attempted).isEqualTo(drive.plan.tasks());
    }
}
