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

    /** The mandatory arcs, which must be acyclic, and those preferences that close no cycle when added in order. */
    static List<Arc> withPreferences(int size, List<Arc> mandatory, List<Arc> preferences) {
        List<Arc> all = new ArrayList<>(mandatory);
        if (preferences.isEmpty()) {
            return all;
        }
        BitSet core = core(
                size, Stream.concat(mandatory.stream(), preferences.stream()).toList());
        List<List<Arc>> out = Arc.bySource(size, mandatory);
        for (Arc preference : preferences) {
            boolean safe = !core.get(preference.from()) || !core.get(preference.to());
            if (safe || !reaches(out, core, preference.to(), preference.from())) {
                all.add(preference);
                out.get(preference.from()).add(preference);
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

    /**
     * The nodes that remain after repeatedly removing those with no incoming or no outgoing arc. Every cycle is among
     * them.
     */
    private static BitSet core(int size, List<Arc> arcs) {
        List<List<Arc>> out = Arc.bySource(size, arcs);
        List<List<Arc>> in = Arc.byTarget(size, arcs);
        int[] outLeft = out.stream().mapToInt(List::size).toArray();
        int[] inLeft = in.stream().mapToInt(List::size).toArray();
        BitSet core = new BitSet(size);
        core.set(0, size);
        Deque<Integer> removable = new ArrayDeque<>();
        IntStream.range(0, size)
                .filter(node -> outLeft[node] == 0 || inLeft[node] == 0)
                .forEach(removable::add);
        while (!removable.isEmpty()) {
            int node = removable.poll();
            if (!core.get(node)) {
                continue;
            }
            core.clear(node);
            for (Arc arc : out.get(node)) {
                if (--inLeft[arc.to()] == 0) {
                    removable.add(arc.to());
                }
            }
            for (Arc arc : in.get(node)) {
                if (--outLeft[arc.from()] == 0) {
                    removable.add(arc.from());
                }
            }
        }
        return core;
    }
}
