package kit.runner.server.shortcut;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.runner.engine.execute.CheckedTask;
import kit.runner.storage.snapshot.Stamps;

/**
 * What a dry check of one request found. While its reads hold, the request gives an equal model.
 *
 * @param tasks those that had nothing to do, by path
 * @param files the stamps of all those tasks, each once
 * @param outcomes the whole run's, if the short path may be taken
 * @param historyRevision that of the tasks' records when they were checked
 * @param improvable whether checking again may find more, even if nothing has changed
 */
record RunTable(
        Reads reads,
        Map<String, CheckedTask> tasks,
        List<Stamps> files,
        Optional<Outcomes> outcomes,
        long historyRevision,
        boolean improvable) {
    /** For fewer, another thread costs more than it gains. */
    private static final int PARALLEL_FROM = 200;

    static <T> Stream<T> sweep(List<T> items) {
        return items.size() < PARALLEL_FROM ? items.stream() : items.parallelStream();
    }

    /** The tasks whose files are all as they were. */
    Map<String, CheckedTask> unchangedTasks() {
        Set<Stamps> changed = sweep(files).filter(stamps -> !stamps.hold()).collect(Collectors.toSet());
        return changed.isEmpty()
                ? tasks
                : new HashMap<>(
                        Maps.filterValues(tasks, task -> task.files().stream().noneMatch(changed::contains)));
    }
}
