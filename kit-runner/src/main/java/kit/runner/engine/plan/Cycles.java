package kit.runner.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds cycles among arcs that each mean "waits for". Nothing here recurses, so a graph may be any depth. */
final class Cycles {
    private Cycles() {}

    /** The arcs of one cycle, in order; empty if there is none. */
    static List<Arc> find(int size, List<Arc> arcs) {
        BitSet core = core(size, arcs);
        if (core.isEmpty()) {
            return List.of();
        }
        List<List<Arc>> out = Arc.bySource(size, arcs);
        List<Arc> walk = new ArrayList<>();
        Map<Integer, Integer> seenAt = new HashMap<>();
        int at = core.nextSetBit(0);
        while (seenAt.putIfAbsent(at, walk.size()) == null) {
            Arc next = out.get(at).stream()
                    .filter(arc -> core.get(arc.to()))
                    .findFirst()
                    .orElseThrow();
            walk.add(next);
            at = next.to();
        }
        return walk.subList(requireNonNull(seenAt.get(at)), walk.size());
    }

    /** The firm arcs, which have no cycle, and each wish that closes none when they are added in order. */
    static List<Arc> withWishes(int size, List<Arc> firm, List<Arc> wishes) {
        List<Arc> all = new ArrayList<>(firm);
        if (wishes.isEmpty()) {
            return all;
        }
        BitSet core = core(size, Stream.concat(firm.stream(), wishes.stream()).toList());
        List<List<Arc>> out = Arc.bySource(size, firm);
        for (Arc wish : wishes) {
            boolean safe = !core.get(wish.from()) || !core.get(wish.to());
            if (safe || !reaches(out, core, wish.to(), wish.from())) {
                all.add(wish);
                out.get(wish.from()).add(wish);
            }
        }
        return all;
    }

    private static boolean reaches(List<List<Arc>> out, BitSet within, int start, int goal) {
        Set<Integer> seen = new HashSet<>(Set.of(start));
        Deque<Integer> open = new ArrayDeque<>(seen);
        while (!open.isEmpty() && !seen.contains(goal)) {
            for (Arc arc : out.get(open.poll())) {
                if (within.get(arc.to()) && seen.add(arc.to())) {
                    open.add(arc.to());
                }
            }
        }
        return seen.contains(goal);
    }

    /** What is left when nodes with no arc in, or none out, are taken away again and again. Every cycle lies in it. */
    private static BitSet core(int size, List<Arc> arcs) {
        List<List<Arc>> out = Arc.bySource(size, arcs);
        List<List<Arc>> in = Arc.byTarget(size, arcs);
        int[] outLeft = out.stream().mapToInt(List::size).toArray();
        int[] inLeft = in.stream().mapToInt(List::size).toArray();
        BitSet core = new BitSet(size);
        core.set(0, size);
        Deque<Integer> loose = new ArrayDeque<>();
        IntStream.range(0, size)
                .filter(node -> outLeft[node] == 0 || inLeft[node] == 0)
                .forEach(loose::add);
        while (!loose.isEmpty()) {
            int node = loose.poll();
            if (!core.get(node)) {
                continue;
            }
            core.clear(node);
            for (Arc arc : out.get(node)) {
                if (--inLeft[arc.to()] == 0) {
                    loose.add(arc.to());
                }
            }
            for (Arc arc : in.get(node)) {
                if (--outLeft[arc.from()] == 0) {
                    loose.add(arc.from());
                }
            }
        }
        return core;
    }
}
