package kit.runner.engine.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import kit.api.internal.Origin;

/** A seeded task graph for the planner, in which tasks are numbers. */
final class RandomGraph implements TaskGraph<Integer> {
    private static final List<Edge.Kind> KINDS = List.of(
            Edge.Kind.DEPENDS_ON,
            Edge.Kind.DEPENDS_ON,
            Edge.Kind.USES_OUTPUT,
            Edge.Kind.MUST_RUN_AFTER,
            Edge.Kind.SHOULD_RUN_AFTER,
            Edge.Kind.FINALIZED_BY,
            Edge.Kind.PREPARED_BY);

    final Map<Integer, List<Edge<Integer>>> edges = new HashMap<>();
    final Map<Integer, Footprint> footprints = new HashMap<>();
    final List<List<Integer>> requests = new ArrayList<>();
    final Set<Integer> excluded = new HashSet<>();
    final Set<Integer> failing = new HashSet<>();
    final Set<Integer> asked = new HashSet<>();

    /** Most edges point down a hidden order, so that most graphs have no cycle. */
    RandomGraph(Random random, boolean withPreparers) {
        int size = 1 + random.nextInt(14);
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        order.forEach(task -> edges.put(task, new ArrayList<>()));
        for (int left = random.nextInt(2 * size); left > 0 && size > 1; left--) {
            int later = 1 + random.nextInt(size - 1);
            int earlier = random.nextInt(later);
            Edge.Kind kind = KINDS.get(random.nextInt(KINDS.size() - (withPreparers ? 0 : 1)));
            boolean reversed = (kind == Edge.Kind.FINALIZED_BY)
                    != (random.nextInt(kind == Edge.Kind.SHOULD_RUN_AFTER ? 2 : 25) == 0);
            edges.get(order.get(reversed ? earlier : later))
                    .add(new Edge<>(order.get(reversed ? later : earlier), kind, Origin.of("Build.java", left), ""));
        }
        for (int task : order) {
            if (random.nextInt(7) == 0) {
                failing.add(task);
            }
            if (random.nextInt(12) == 0) {
                excluded.add(task);
            }
            if (random.nextInt(3) == 0 || requests.isEmpty()) {
                requests.add(random.nextInt(requests.size() + 1), List.of(task));
            }
            List<Footprint.Output> outputs = random.nextInt(3) > 0
                    ? List.of()
                    : List.of(new Footprint.Output(
                            Path.of(List.of("/a", "/a/b", "/a/c", "/d").get(random.nextInt(4))), true, Origin.UNKNOWN));
            footprints.put(
                    task,
                    new Footprint(
                            outputs,
                            List.of(),
                            List.of(),
                            false,
                            random.nextInt(3) == 0 ? Map.of("service", 2) : Map.of()));
        }
    }

    @Override
    public List<Edge<Integer>> edges(Integer task) {
        asked.add(task);
        return edges.get(task);
    }

    @Override
    public Footprint footprint(Integer task) {
        return footprints.get(task);
    }

    Plan<Integer> plan() {
        return Planner.plan(this, Selection.of(this, requests, excluded));
    }

    // The model: slow and plain.

    List<Integer> targets(int task, Predicate<Edge.Kind> kinds) {
        return edges.get(task).stream()
                .filter(edge -> kinds.test(edge.kind()) && !excluded.contains(edge.target()))
                .map(Edge::target)
                .toList();
    }

    Set<Integer> closure(Collection<Integer> start, Function<Integer, Collection<Integer>> next) {
        Set<Integer> found = new HashSet<>(start);
        for (boolean grew = true; grew; ) {
            grew = found.addAll(
                    found.stream().flatMap(task -> next.apply(task).stream()).toList());
        }
        return found;
    }

    List<Integer> requested() {
        return requests.stream()
                .flatMap(List::stream)
                .filter(task -> !excluded.contains(task))
                .toList();
    }

    Set<Integer> scheduled() {
        return closure(requested(), task -> targets(task, Edge.Kind::schedulesTarget));
    }

    List<Integer> finalized(int finalizer) {
        return scheduled().stream()
                .filter(task -> targets(task, Edge.Kind.FINALIZED_BY::equals).contains(finalizer))
                .toList();
    }

    /** The scheduled tasks that must be over before this one executes. */
    Set<Integer> firmlyAfter(int task) {
        Set<Integer> earlier = new HashSet<>(
                targets(task, kind -> kind != Edge.Kind.FINALIZED_BY && kind != Edge.Kind.SHOULD_RUN_AFTER));
        earlier.addAll(finalized(task));
        earlier.retainAll(scheduled());
        return earlier;
    }

    boolean hasCycle() {
        return scheduled().stream()
                .anyMatch(task -> closure(firmlyAfter(task), this::firmlyAfter).contains(task));
    }
}
