package kit.runner.engine.plan;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scheduled tasks, in the order in which a single thread would run them. Nodes refer to each other by index. */
public record Plan<T>(List<Node<T>> nodes) {
    /**
     * One scheduled task.
     *
     * @param edges its edges to other scheduled tasks, without the preferences that would have closed a cycle
     * @param needs the tasks that must have succeeded
     * @param waitsFor the tasks that must have ended, the needed ones among them
     * @param preparers the tasks that run only if this one asks for them
     * @param required whether it runs even if no task activates it as a finalizer or preparer
     * @param pull the edge that first brought it into the plan; null if the command line named it
     */
    @SuppressWarnings("ArrayRecordComponent") // A plan may have 100,000 nodes, and nodes are never compared.
    public record Node<T>(
            T task,
            List<Edge<T>> edges,
            int[] needs,
            int[] waitsFor,
            int[] finalizers,
            int[] preparers,
            boolean required,
            @Nullable Pull<T> pull,
            Footprint footprint,
            List<Claim> claims) {}

    /** The edge by which one task brought another into the plan. */
    public record Pull<T>(T by, Edge<T> edge) {}

    /** While a task runs it holds an {@code amount} of a resource, of which there is {@code capacity} in all. */
    public record Claim(Object resource, int amount, int capacity) {
        static Claim exclusive(Object resource) {
            return new Claim(resource, Integer.MAX_VALUE, Integer.MAX_VALUE);
        }

        static Claim shared(Object resource) {
            return new Claim(resource, 1, Integer.MAX_VALUE);
        }
    }

    public List<T> tasks() {
        return nodes.stream().map(Node::task).toList();
    }

    /** The task's direct and indirect preparers, whether or not they run only on demand. */
    public List<T> preparersOf(int task) {
        if (nodes.get(task).needs().length + nodes.get(task).preparers().length == 0) {
            return List.of();
        }
        Set<Integer> found = new LinkedHashSet<>(List.of(task));
        Deque<Integer> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            Node<T> node = nodes.get(open.poll());
            for (Edge<T> edge : node.edges()) {
                if (edge.kind() == Edge.Kind.PREPARED_BY) {
                    IntStream.concat(Arrays.stream(node.needs()), Arrays.stream(node.preparers()))
                            .filter(other -> nodes.get(other).task().equals(edge.target()) && found.add(other))
                            .forEach(open::add);
                }
            }
        }
        return found.stream().skip(1).map(other -> nodes.get(other).task()).toList();
    }
}
