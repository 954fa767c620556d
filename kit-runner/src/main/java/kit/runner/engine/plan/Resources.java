package kit.runner.engine.plan;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** The resources that running tasks hold, and the tasks that wait for them. */
final class Resources {
    private static final class Pool {
        final Queue<Integer> parked;
        long used;

        Pool(Comparator<Integer> priority) {
            parked = new PriorityQueue<>(priority);
        }
    }

    private final Map<Object, Pool> pools = new HashMap<>();
    private final Comparator<Integer> priority;

    Resources(Comparator<Integer> priority) {
        this.priority = priority;
    }

    /** Takes all the claims, or none and parks the task at the first that does not fit. */
    boolean acquire(int task, List<Plan.Claim> claims) {
        for (Plan.Claim claim : claims) {
            Pool pool = pool(claim);
            if (pool.used + claim.amount() > claim.capacity()) {
                pool.parked.add(task);
                return false;
            }
        }
        claims.forEach(claim -> pool(claim).used += claim.amount());
        return true;
    }

    void release(List<Plan.Claim> claims) {
        claims.forEach(claim -> pool(claim).used -= claim.amount());
    }

    /**
     * Wakes the first task that waits for each of these resources, if its claim would fit. That task wakes the next in
     * turn, so a thousand tasks that share a directory are not all woken a thousand times.
     */
    void passTurn(List<Plan.Claim> claims, IntFunction<List<Plan.Claim>> claimsOf, IntConsumer wake) {
        for (Plan.Claim claim : claims) {
            Pool pool = pool(claim);
            Integer first = pool.parked.peek();
            if (first != null
                    && claimsOf.apply(first).stream()
                            .allMatch(c ->
                                    !c.resource().equals(claim.resource()) || pool.used + c.amount() <= c.capacity())) {
                wake.accept(pool.parked.remove());
            }
        }
    }

    private Pool pool(Plan.Claim claim) {
        return pools.computeIfAbsent(claim.resource(), unused -> new Pool(priority));
    }
}
