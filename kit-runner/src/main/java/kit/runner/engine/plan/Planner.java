package kit.runner.engine.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import kit.api.internal.Origin;
import kit.api.internal.Problem;

/** Orders a selection of tasks. It is a pure function of the selection and the footprints. */
public final class Planner<T> {
    private final Selection<T> selection;
    private final int size;

    private Planner(Selection<T> selection) {
        this.selection = selection;
        this.size = selection.tasks.size();
    }

    /** Throws a {@link Problem} for a cycle, or for a file that two tasks claim. */
    public static <T> Plan<T> plan(TaskGraph<T> graph, Selection<T> selection) {
        return new Planner<>(selection).plan(graph);
    }

    private Plan<T> plan(TaskGraph<T> graph) {
        PathRules paths = new PathRules(
                selection.tasks, selection.tasks.stream().map(graph::footprint).toList());
        List<Arc> declared = declaredArcs();
        List<Arc> reads = paths.readersAfterWriters();
        List<Arc> mandatory = new ArrayList<>(
                declared.stream().filter(arc -> !arc.kind().isPreference()).toList());
        refuseCycle(mandatory);
        mandatory.addAll(inputsOfPreparers(mandatory, reads));

        List<Arc> preferences = paths.aroundDestroyers(selection.request, Arc.byTarget(size, mandatory));
        preferences.addAll(reads);
        declared.stream().filter(arc -> arc.kind().isPreference()).forEach(preferences::add);
        List<Arc> arcs = Cycles.withPreferences(size, mandatory, preferences);
        return assemble(Arc.bySource(size, arcs), Arc.byTarget(size, arcs), paths);
    }

    /** The edges between scheduled tasks, as arcs that point from the waiting task to the awaited one. */
    private List<Arc> declaredArcs() {
        List<Arc> arcs = new ArrayList<>();
        for (int from = 0; from < size; from++) {
            for (Edge<T> edge : selection.edges.get(from)) {
                Integer to = selection.numbers.get(edge.target());
                if (to != null) {
                    arcs.add(
                            edge.kind() == Edge.Kind.FINALIZED_BY
                                    ? new Arc(to, from, Edge.Kind.FINALIZES, edge.origin(), edge.detail())
                                    : new Arc(from, to, edge.kind(), edge.origin(), edge.detail()));
                }
            }
        }
        return arcs;
    }

    private void refuseCycle(List<Arc> arcs) {
        List<Arc> cycle = Cycles.find(size, arcs);
        if (cycle.isEmpty()) {
            return;
        }
        StringBuilder text = new StringBuilder("tasks wait for each other in a cycle");
        cycle.forEach(arc -> text.append('\n')
                .append(selection.tasks.get(arc.from()))
                .append(' ')
                .append(edge(arc).describe()));
        text.append("\nRemove one of these edges. If it is only a preference, make it shouldRunAfter.");
        throw new Problem(cycle.stream().map(Arc::origin).reduce(Origin.UNKNOWN, Origin::or), text.toString());
    }

    /** A preparer's inputs count as its consumer's, so the consumer needs the tasks that make them. */
    private List<Arc> inputsOfPreparers(List<Arc> mandatory, List<Arc> reads) {
        List<Arc> preparations = mandatory.stream()
                .filter(arc -> arc.kind() == Edge.Kind.PREPARED_BY)
                .toList();
        if (preparations.isEmpty()) {
            return List.of();
        }
        List<List<Arc>> out = Arc.bySource(size, mandatory);
        List<List<Arc>> readsOut = Arc.bySource(size, reads);
        List<Arc> lifted = new ArrayList<>();
        for (Arc preparation : preparations) {
            for (int preparer : closure(List.of(preparation.to()), out, kind -> kind == Edge.Kind.PREPARED_BY)) {
                for (Arc arc : out.get(preparer)) {
                    boolean feeds = arc.kind() != Edge.Kind.DEPENDS_ON
                            || readsOut.get(preparer).stream().anyMatch(read -> read.to() == arc.to());
                    if (arc.kind().needsTarget() && feeds) {
                        lifted.add(new Arc(
                                preparation.from(),
                                arc.to(),
                                Edge.Kind.USES_OUTPUT,
                                preparation.origin(),
                                "through " + selection.tasks.get(preparer)));
                    }
                }
            }
        }
        return lifted;
    }

    private static Set<Integer> closure(Collection<Integer> start, List<List<Arc>> out, Predicate<Edge.Kind> follow) {
        Set<Integer> found = new LinkedHashSet<>(start);
        Deque<Integer> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            for (Arc arc : out.get(open.poll())) {
                if (follow.test(arc.kind()) && found.add(arc.to())) {
                    open.add(arc.to());
                }
            }
        }
        return found;
    }

    private Plan<T> assemble(List<List<Arc>> out, List<List<Arc>> in, PathRules paths) {
        Set<Integer> required = closure(selection.requested, out, Edge.Kind::needsTarget);
        int[] order = CommandLineOrder.of(selection.requested, out, in);
        int[] place = new int[size];
        for (int i = 0; i < size; i++) {
            place[order[i]] = i;
        }
        // A preparer that runs anyway is an ordinary dependency.
        Predicate<Arc> onDemand = arc -> arc.kind() == Edge.Kind.PREPARED_BY && !required.contains(arc.to());
        Predicate<Arc> needed =
                arc -> arc.kind().needsTarget() || (arc.kind() == Edge.Kind.PREPARED_BY && !onDemand.test(arc));
        List<Plan.Node<T>> nodes = new ArrayList<>(size);
        for (int task : order) {
            List<Arc> arcs = out.get(task);
            List<Edge<T>> edges = new ArrayList<>(arcs.size());
            arcs.forEach(arc -> edges.add(edge(arc)));
            nodes.add(new Plan.Node<>(
                    selection.tasks.get(task),
                    edges,
                    places(arcs, needed, Arc::to, place),
                    places(arcs, onDemand.negate(), Arc::to, place),
                    places(in.get(task), arc -> arc.kind() == Edge.Kind.FINALIZES, Arc::from, place),
                    places(arcs, onDemand, Arc::to, place),
                    required.contains(task),
                    selection.requested.contains(task) ? null : selection.pulls.get(task),
                    paths.footprint(task),
                    paths.claims(task)));
        }
        return new Plan<>(nodes);
    }

    /** The plan positions of one end of the chosen arcs, sorted and without duplicates. */
    private static int[] places(List<Arc> arcs, Predicate<Arc> chosen, ToIntFunction<Arc> end, int[] place) {
        int[] found = new int[arcs.size()];
        int count = 0;
        for (Arc arc : arcs) {
            if (chosen.test(arc)) {
                found[count++] = place[end.applyAsInt(arc)];
            }
        }
        Arrays.sort(found, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (distinct == 0 || found[i] != found[distinct - 1]) {
                found[distinct++] = found[i];
            }
        }
        return Arrays.copyOf(found, distinct);
    }

    private Edge<T> edge(Arc arc) {
        return new Edge<>(selection.tasks.get(arc.to()), arc.kind(), arc.origin(), arc.detail());
    }
}
