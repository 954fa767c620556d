package kit.runner.engine.plan;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Lines tasks up as they were asked for, each after those it waits for, and a finalizer as soon as it can follow its tasks. */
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
        CommandLineOrder line = new CommandLineOrder(out, in);
        requested.forEach(line::visit);
        IntStream.range(0, out.size()).forEach(line::visit);
        return line.order;
    }

    /**
     * Depth first, with a stack of its own. A finalizer that is due starts a side trip, which is put off if it meets a
     * task that the main trip has open, since that task must come first.
     */
    private void visit(int start) {
        if (entered.get(start)) {
            return;
        }
        Deque<Integer> stack = new ArrayDeque<>();
        Deque<Integer> sideTrips = new ArrayDeque<>();
        Deque<Integer> putOff = new ArrayDeque<>(List.of(start));
        BitSet open = new BitSet();
        Deque<Integer> due = new ArrayDeque<>();
        while (!stack.isEmpty() || !putOff.isEmpty() || !due.isEmpty()) {
            if (!due.isEmpty() || stack.isEmpty()) {
                int root = due.isEmpty() ? putOff.poll() : due.poll();
                if (!entered.get(root)) {
                    sideTrips.push(stack.size());
                    enter(root, stack, open);
                }
                continue;
            }
            int task = stack.peek();
            if (nextArc[task] == out.get(task).size()) {
                open.clear(stack.pop());
                place(task, due);
                if (stack.size() == sideTrips.element()) {
                    sideTrips.pop();
                }
                continue;
            }
            int target = out.get(task).get(nextArc[task]).to();
            if (open.get(target)) {
                putOff.add(abandon(stack, sideTrips.pop(), open));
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

    /** Unwinds the stack to this depth, and returns the task that the trip began with. */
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
