package kit.runner.engine.plan;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts tasks topologically, keeping the command line's order where the edges allow. A finalizer comes as soon as
 * possible after the tasks that it finalizes.
 */
final class CommandLineOrder {
    private final List<List<Arc>> out;
    private final List<List<Arc>> in;
    private final int[] order;
    private final int[] nextArc;
    private final int[] unfinalized;
    private final BitSet entered = new BitSet();
    private int placed;

    private CommandLineOrder(List<List<Arc>> out, List<List<Arc>> in) {
        this.out = out;
        this.in = in;
        order = new int[out.size()];
        nextArc = new int[out.size()];
        unfinalized = new int[out.size()];
        out.forEach(arcs -> arcs.forEach(arc -> unfinalized[arc.from()] += arc.kind() == Edge.Kind.FINALIZES ? 1 : 0));
    }

    /** The arcs must have no cycle. */
    static int[] of(Collection<Integer> requested, List<List<Arc>> out, List<List<Arc>> in) {
        CommandLineOrder ordering = new CommandLineOrder(out, in);
        requested.forEach(ordering::visit);
        IntStream.range(0, out.size()).forEach(ordering::visit);
        return ordering.order;
    }

    /**
     * An iterative depth-first search. When all the tasks of a finalizer are placed, a nested search starts from it.
     * That search is deferred if it reaches a task that is still on the stack, which must be placed first.
     */
    private void visit(int start) {
        if (entered.get(start)) {
            return;
        }
        Deque<Integer> stack = new ArrayDeque<>();
        Deque<Integer> searchDepths = new ArrayDeque<>();
        Deque<Integer> deferred = new ArrayDeque<>(List.of(start));
        BitSet open = new BitSet();
        Deque<Integer> due = new ArrayDeque<>();
        while (!stack.isEmpty() || !deferred.isEmpty() || !due.isEmpty()) {
            if (!due.isEmpty() || stack.isEmpty()) {
                int root = due.isEmpty() ? deferred.poll() : due.poll();
                if (!entered.get(root)) {
                    searchDepths.push(stack.size());
                    enter(root, stack, open);
                }
                continue;
            }
            int task = stack.peek();
            if (nextArc[task] == out.get(task).size()) {
                open.clear(stack.pop());
                place(task, due);
                if (stack.size() == searchDepths.element()) {
                    searchDepths.pop();
                }
                continue;
            }
            int target = out.get(task).get(nextArc[task]).to();
            if (open.get(target)) {
                deferred.add(abandon(stack, searchDepths.pop(), open));
            } else if (entered.get(target)) {
                nextArc[task]++;
            } else {
                enter(target, stack, open);
            }
        }
    }

    private void enter(int task, Deque<Integer> stack, BitSet open) {
        entered.set(task);
        open.set(task);
        stack.push(task);
    }

    /** Unwinds the stack to this depth, and returns the task at which the nested search began. */
    private int abandon(Deque<Integer> stack, int depth, BitSet open) {
        int task;
        do {
            task = stack.pop();
            open.clear(task);
            entered.clear(task);
        } while (stack.size() > depth);
        return task;
    }

    private void place(int task, Deque<Integer> due) {
        order[placed++] = task;
        for (Arc arc : in.get(task)) {
            if (arc.kind() == Edge.Kind.FINALIZES && --unfinalized[arc.from()] == 0) {
                due.add(arc.from());
            }
        }
    }
}
