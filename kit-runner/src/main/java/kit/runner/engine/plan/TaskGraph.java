package kit.runner.engine.plan;

import java.util.List;

/** What the planner asks about tasks. It asks only about those that it schedules. Messages use a task's toString. */
public interface TaskGraph<T> {
    List<Edge<T>> edges(T task);

    Footprint footprint(T task);
}
