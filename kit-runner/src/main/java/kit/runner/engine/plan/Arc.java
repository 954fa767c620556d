package kit.runner.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import kit.api.internal.Origin;

/** An edge between two scheduled tasks, which are given by their indices. */
record Arc(int from, int to, Edge.Kind kind, Origin origin, String detail) {
    static List<List<Arc>> bySource(int size, List<Arc> arcs) {
        return grouped(size, arcs, Arc::from);
    }

    static List<List<Arc>> byTarget(int size, List<Arc> arcs) {
        return grouped(size, arcs, Arc::to);
    }

    private static List<List<Arc>> grouped(int size, List<Arc> arcs, ToIntFunction<Arc> key) {
        List<List<Arc>> groups = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            groups.add(new ArrayList<>(0));
        }
        arcs.forEach(arc -> groups.get(key.applyAsInt(arc)).add(arc));
        return groups;
    }
}
