package kit.jvm.testing;

import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Which top-level classes a run offers to JUnit, and which keep their earlier results.
 *
 * @param reasons for each class to offer, in order, why it runs; each completes "because ..."
 * @param whyAll why no class is left out although only affected ones were asked for
 */
record Selection(Map<String, String> reasons, Map<String, TestHistory.Passed> kept, Optional<String> whyAll) {
    /** All classes. Those that failed last time come first. */
    static Selection all(Collection<String> classes, TestHistory history, Optional<String> why) {
        return new Selection(
                Maps.toMap(failedFirst(classes, history), name -> why.orElse("all tests run")), Map.of(), why);
    }

    /** The classes that are new, that failed last time, that start a program, or that used something which has changed. */
    static Selection affected(
            Collection<String> classes, TestHistory history, TestHistory.Basis now, DependencyHashes hashes, Path root)
            throws IOException {
        Optional<String> obstacle = now.obstacle().or(history.basis()::obstacle);
        if (obstacle.isEmpty() && !now.libraries().equals(history.basis().libraries())) {
            obstacle = Optional.of("a library or the order of the classpath changed");
        } else if (obstacle.isEmpty() && !now.settings().equals(history.basis().settings())) {
            obstacle = Optional.of("the JVM, a setting or a declared input changed");
        }
        if (obstacle.isPresent()) {
            return all(classes, history, obstacle);
        }
        Set<Dependency> changed = new HashSet<>();
        for (Map.Entry<Dependency, HashCode> recorded : history.hashes().entrySet()) {
            if (recorded.getKey().kind() == Dependency.Kind.START
                    || !hashes.of(recorded.getKey()).equals(recorded.getValue())) {
                changed.add(recorded.getKey());
            }
        }
        Map<String, String> reasons = new LinkedHashMap<>();
        Map<String, TestHistory.Passed> kept = new LinkedHashMap<>();
        for (String name : failedFirst(classes, history)) {
            TestHistory.Passed passed = history.passed().get(name);
            if (passed == null) {
                reasons.put(name, whyUnrecorded(name, history));
            } else {
                passed.dependencies().stream()
                        .filter(changed::contains)
                        .findFirst()
                        .ifPresentOrElse(
                                used -> reasons.put(
                                        name,
                                        used.kind() == Dependency.Kind.START
                                                ? "it starts " + used.describe(root)
                                                : used.describe(root) + " changed"),
                                () -> kept.put(name, passed));
            }
        }
        return new Selection(reasons, kept, Optional.empty());
    }

    private static String whyUnrecorded(String name, TestHistory history) {
        if (history.failed().contains(name)) {
            return "it failed last time";
        }
        return history.millis().containsKey(name) ? "its last run left no record" : "it is new";
    }

    private static List<String> failedFirst(Collection<String> classes, TestHistory history) {
        return classes.stream()
                .sorted(Comparator.comparing(name -> !history.failed().contains(name)))
                .toList();
    }

    /** Whether some test keeps its earlier result. */
    boolean leavesOutTests() {
        return kept.values().stream().anyMatch(passed -> !passed.tests().isEmpty());
    }
}
