package kit.jvm.worker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** Divides test classes among JVMs. Each batch keeps the order of the classes. */
public final class Batches {
    private Batches() {}

    /**
     * Returns at least one batch. With {@code forkEvery} above zero, no batch has more classes than that. Otherwise there
     * are up to {@code forks} batches of about equal duration.
     *
     * @param millis how long classes took before; any other counts as average
     */
    public static List<List<String>> of(List<String> classes, Map<String, Long> millis, int forks, int forkEvery) {
        List<List<String>> batches = new ArrayList<>();
        if (forkEvery > 0 && !classes.isEmpty()) {
            for (int start = 0; start < classes.size(); start += forkEvery) {
                batches.add(classes.subList(start, (int) Math.min(classes.size(), (long) start + forkEvery)));
            }
            return batches;
        }
        int count = Math.max(1, Math.min(forks, classes.size()));
        Map<String, Integer> places = count == 1 ? Collections.emptyMap() : balance(classes, millis, count);
        while (batches.size() < count) {
            batches.add(new ArrayList<>());
        }
        for (String name : classes) {
            batches.get(places.getOrDefault(name, 0)).add(name);
        }
        return batches;
    }

    /** Gives each class, the longest first, to the batch with the least work so far. */
    private static Map<String, Integer> balance(List<String> classes, Map<String, Long> millis, int count) {
        long average = (long) classes.stream()
                .filter(millis::containsKey)
                .mapToLong(millis::get)
                .average()
                .orElse(0);
        ToLongFunction<String> duration = name -> 1 + millis.getOrDefault(name, average);
        List<String> longestFirst = new ArrayList<>(classes);
        longestFirst.sort(Comparator.comparingLong(duration).reversed());
        long[] loads = new long[count];
        Map<String, Integer> places = new HashMap<>();
        for (String name : longestFirst) {
            int lightest = 0;
            for (int i = 1; i < count; i++) {
                lightest = loads[i] < loads[lightest] ? i : lightest;
            }
            loads[lightest] += duration.applyAsLong(name);
            places.put(name, lightest);
        }
        return places;
    }
}
