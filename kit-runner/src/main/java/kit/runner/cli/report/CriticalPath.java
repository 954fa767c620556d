package kit.runner.cli.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the chain of tasks, each waiting for the one before, with the longest total duration. */
final class CriticalPath {
    /** A task's duration, and the indices of the tasks that it has edges to. */
    record Step(long nanos, List<Integer> edges) {}

    /** The longest chain that ends at {@code index}. */
    private record Chain(int index, long nanos, @Nullable Chain before) {}

    private CriticalPath() {}

    /** Returns the chain's indices, first task first. Edges to later steps are ignored. */
    static List<Integer> of(List<Step> steps) {
        List<Chain> chains = new ArrayList<>();
        for (Step step : steps) {
            Chain before = longest(step.edges().stream()
                    .filter(index -> index < chains.size())
                    .map(chains::get)
                    .filter(chain -> chain.nanos() > 0));
            chains.add(new Chain(chains.size(), step.nanos() + (before == null ? 0 : before.nanos()), before));
        }
        Deque<Integer> path = new ArrayDeque<>();
        for (Chain chain = longest(chains.stream()); chain != null; chain = chain.before()) {
            path.push(chain.index());
        }
        return List.copyOf(path);
    }

    private static @Nullable Chain longest(Stream<Chain> chains) {
        return chains.max(Comparator.comparingLong(Chain::nanos)).orElse(null);
    }
}
