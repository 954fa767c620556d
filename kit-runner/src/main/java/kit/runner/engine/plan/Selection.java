package kit.runner.engine.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tasks that some requests lead to, numbered as they were found. */
public final class Selection<T> {
    final List<T> tasks = new ArrayList<>();
    final List<List<Edge<T>>> edges = new ArrayList<>();
    /** For each task, the position of the first request that leads to it. */
    final List<Integer> request = new ArrayList<>();

    final Map<T, Integer> numbers = new HashMap<>();
    final Map<Integer, Plan.Pull<T>> pulls = new HashMap<>();
    final Set<Integer> requested = new LinkedHashSet<>();

    private Selection() {}

    /** Each request is the tasks that one word on the command line names. */
    public static <T> Selection<T> of(TaskGraph<T> graph, List<List<T>> requests, Set<T> excluded) {
        Selection<T> selection = new Selection<>();
        for (int position = 0; position < requests.size(); position++) {
            for (T task : requests.get(position)) {
                if (!excluded.contains(task)) {
                    selection.requested.add(selection.add(task, position));
                    selection.follow(graph, excluded, position);
                }
            }
        }
        return selection;
    }

    /** Whether both have the same tasks, joined by the same kinds of edges. */
    public boolean hasSameGraphAs(Selection<T> other) {
        return tasks.equals(other.tasks) && links().equals(other.links());
    }

    private record Link<T>(T from, Edge.Kind kind, T to) {}

    private Set<Link<T>> links() {
        Set<Link<T>> links = new HashSet<>();
        for (int from = 0; from < tasks.size(); from++) {
            for (Edge<T> edge : edges.get(from)) {
                links.add(new Link<>(tasks.get(from), edge.kind(), edge.target()));
            }
        }
        return links;
    }

    private void follow(TaskGraph<T> graph, Set<T> excluded, int position) {
        while (edges.size() < tasks.size()) {
            T task = tasks.get(edges.size());
            List<Edge<T>> found = graph.edges(task);
            edges.add(found);
            for (Edge<T> edge : found) {
                if (edge.kind().schedulesTarget()
                        && !excluded.contains(edge.target())
                        && !numbers.containsKey(edge.target())) {
                    pulls.put(add(edge.target(), position), new Plan.Pull<>(task, edge));
                }
            }
        }
    }

    private int add(T task, int position) {
        return numbers.computeIfAbsent(task, unused -> {
            tasks.add(task);
            request.add(position);
            return tasks.size() - 1;
        });
    }
}
