package kit.runner.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hands out the tasks of a plan: "give me work" and "this finished". It starts no thread and is not thread-safe. Tasks
 * are known by their place in the plan.
 *
 * <p>A task is <em>dormant</em> until something activates it: a finalizer whose tasks have not been attempted, a preparer
 * that no one has asked for, or, after a failure, anything that no finalizer needs.
 */
public final class Scheduler {
    /** Called for each task that will not run. {@code blocker} is the unsuccessful task that it needed, if any. */
    @FunctionalInterface
    public interface Dropped {
        void accept(int task, OptionalInt blocker);
    }

    private enum State {
        DORMANT,
        WAITING,
        RUNNING,
        SUCCEEDED,
        UNSUCCESSFUL
    }

    private final List<? extends Plan.Node<?>> nodes;
    private final boolean continueAfterFailure;
    private final Dropped dropped;
    private final State[] states;
    private final int[] pending;
    private final List<List<Integer>> waiters = new ArrayList<>();
    private final Queue<Integer> ready;
    private final Resources resources;
    private final BitSet cleansUp = new BitSet();
    private final BitSet prepared = new BitSet();
    private int running;
    private int unended;
    private boolean halted;

    /** Of the tasks that are ready, the one that sorts first by {@code priority} starts first. */
    public Scheduler(Plan<?> plan, Comparator<Integer> priority, boolean continueAfterFailure, Dropped dropped) {
        this.nodes = plan.nodes();
        this.continueAfterFailure = continueAfterFailure;
        this.dropped = dropped;
        unended = nodes.size();
        states = new State[unended];
        pending = new int[unended];
        ready = new PriorityQueue<>(priority);
        resources = new Resources(priority);
        nodes.forEach(node -> waiters.add(new ArrayList<>(0)));
        for (int task = 0; task < unended; task++) {
            states[task] = nodes.get(task).required() ? State.WAITING : State.DORMANT;
            await(task, nodes.get(task).waitsFor());
        }
    }

    /** A priority that starts the longest chain of work first, given how long each task is likely to take. */
    public static <T> Comparator<Integer> longestChainFirst(Plan<T> plan, ToLongFunction<T> duration) {
        long[] chain = new long[plan.nodes().size()];
        for (int task = chain.length - 1; task >= 0; task--) {
            Plan.Node<T> node = plan.nodes().get(task);
            chain[task] += duration.applyAsLong(node.task());
            for (int earlier : node.waitsFor()) {
                chain[earlier] = Math.max(chain[earlier], chain[task]);
            }
        }
        return (a, b) -> chain[a] == chain[b] ? Integer.compare(a, b) : Long.compare(chain[b], chain[a]);
    }

    public boolean isDone() {
        return unended == 0;
    }

    /** Whether a failure or a cancellation has stopped ordinary work. */
    public boolean isHalted() {
        return halted;
    }

    /** A task that may start now, if any. If none may and none is running, the plan is done. */
    public OptionalInt next() {
        while (true) {
            Integer task = ready.poll();
            if (task == null) {
                if (running > 0 || isDone()) {
                    return OptionalInt.empty();
                }
                settleDormant();
            } else {
                boolean starts = states[task] == State.WAITING
                        && pending[task] == 0
                        && resources.acquire(task, nodes.get(task).claims());
                passTurn(task);
                if (starts) {
                    states[task] = State.RUNNING;
                    running++;
                    return OptionalInt.of(task);
                }
            }
        }
    }

    /** Reports that the task has ended, which activates its finalizers. */
    public void finished(int task, boolean succeeded) {
        stopRunning(task);
        end(task, succeeded);
        for (int finalizer : nodes.get(task).finalizers()) {
            activate(finalizer, true);
        }
        if (!succeeded && !continueAfterFailure && !halted) {
            halted = true;
            for (int other = 0; other < states.length; other++) {
                if (states[other] == State.WAITING && !cleansUp.get(other)) {
                    states[other] = State.DORMANT;
                }
            }
        }
    }

    /**
     * Reports that the task is neither up to date nor cached. It is handed out again when its preparers have
     * succeeded.
     */
    public void needsPreparation(int task) {
        stopRunning(task);
        prepared.set(task);
        states[task] = State.DORMANT;
        int[] preparers = nodes.get(task).preparers();
        for (int preparer : preparers) {
            if (states[preparer] == State.UNSUCCESSFUL) {
                drop(task, OptionalInt.of(preparer));
                return;
            }
        }
        await(task, preparers);
        if (!halted || cleansUp.get(task)) {
            activate(task, false);
        }
    }

    /** Drops every task that has not started, finalizers too. */
    public void cancel() {
        halted = true;
        cleansUp.clear();
        for (int task = 0; task < states.length; task++) {
            if (isOpen(task)) {
                drop(task, OptionalInt.empty());
            }
        }
    }

    private void await(int task, int[] others) {
        for (int other : others) {
            if (states[other] != State.SUCCEEDED) {
                pending[task]++;
                waiters.get(other).add(task);
            }
        }
        offer(task);
    }

    private void offer(int task) {
        if (states[task] == State.WAITING && pending[task] == 0) {
            ready.add(task);
        }
    }

    private void stopRunning(int task) {
        if (states[task] != State.RUNNING) {
            throw new IllegalStateException("task " + task + " is not running");
        }
        running--;
        resources.release(nodes.get(task).claims());
        passTurn(task);
    }

    private void passTurn(int task) {
        resources.passTurn(nodes.get(task).claims(), other -> nodes.get(other).claims(), ready::add);
    }

    private boolean isOpen(int task) {
        return states[task] == State.DORMANT || states[task] == State.WAITING;
    }

    private boolean needs(int task, int other) {
        Plan.Node<?> node = nodes.get(task);
        return Arrays.binarySearch(node.needs(), other) >= 0
                || (prepared.get(task) && Arrays.binarySearch(node.preparers(), other) >= 0);
    }

    /** Activates the task and all that it needs. The tasks that a finalizer needs run even after a failure. */
    private void activate(int start, boolean asCleanUp) {
        boolean cleanUp = asCleanUp || cleansUp.get(start);
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int task = open.pop();
            boolean changed = states[task] == State.DORMANT || (cleanUp && !cleansUp.get(task));
            if (cleanUp) {
                cleansUp.set(task);
            }
            if (changed && isOpen(task)) {
                states[task] = State.WAITING;
                offer(task);
                Arrays.stream(nodes.get(task).needs()).forEach(open::push);
                if (prepared.get(task)) {
                    Arrays.stream(nodes.get(task).preparers()).forEach(open::push);
                }
            }
        }
    }

    private void drop(int task, OptionalInt blocker) {
        dropped.accept(task, blocker);
        end(task, false);
    }

    /** Ends the task. If it was unsuccessful, every task that needs it is dropped. */
    private void end(int first, boolean succeeded) {
        states[first] = succeeded ? State.SUCCEEDED : State.UNSUCCESSFUL;
        Deque<Integer> ended = new ArrayDeque<>(1);
        ended.add(first);
        while (!ended.isEmpty()) {
            int task = ended.poll();
            unended--;
            for (int waiter : waiters.get(task)) {
                pending[waiter]--;
                if (states[task] == State.UNSUCCESSFUL && isOpen(waiter) && needs(waiter, task)) {
                    states[waiter] = State.UNSUCCESSFUL;
                    dropped.accept(waiter, OptionalInt.of(task));
                    ended.add(waiter);
                } else {
                    offer(waiter);
                }
            }
        }
    }

    /**
     * Resolves a stall, in which no task runs and none can start. Dormant tasks that nothing can activate any more are
     * dropped. If there are none, a waiting task is ordered after a dormant one that only it or a later task could
     * activate. That dormant task is activated now, since the order cannot be kept otherwise.
     */
    private void settleDormant() {
        BitSet possible = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(0, states.length)
                .filter(task -> states[task] == State.WAITING)
                .forEach(open::add);
        Integer firstWaiting = open.peek();
        while (!open.isEmpty()) {
            int task = open.pop();
            if (isOpen(task) && !possible.get(task)) {
                possible.set(task);
                Plan.Node<?> node = nodes.get(task);
                Stream.of(node.needs(), node.finalizers(), node.preparers())
                        .flatMapToInt(Arrays::stream)
                        .forEach(open::push);
            }
        }
        int before = unended;
        for (int task = states.length - 1; task >= 0; task--) {
            if (states[task] == State.DORMANT && !possible.get(task)) {
                drop(task, OptionalInt.empty());
            }
        }
        if (unended == before) {
            int blocker = requireNonNull(firstWaiting);
            while (pending[blocker] > 0) {
                blocker = firstAwaited(blocker);
            }
            activate(blocker, halted);
        }
    }

    private int firstAwaited(int task) {
        Plan.Node<?> node = nodes.get(task);
        return IntStream.concat(Arrays.stream(node.waitsFor()), Arrays.stream(node.preparers()))
                .filter(this::isOpen)
                .findFirst()
                .orElseThrow();
    }
}
