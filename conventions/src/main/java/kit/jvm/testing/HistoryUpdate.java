package kit.jvm.testing;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import com.google.common.hash.HashCode;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Works out the history after a run, from the one before it, the run's results, and what its JVMs recorded. */
record HistoryUpdate(TestHistory before, Selection selection, TestResults results, List<Recording> recordings) {
    TestHistory apply(Set<String> classes, TestHistory.Basis basis, DependencyHashes hashes) throws IOException {
        ListMultimap<String, TestCase> tests = results.byOwner();
        Map<String, Long> millis = new TreeMap<>(before.millis());
        millis.putAll(results.millisByOwner());
        millis.keySet().retainAll(classes);
        Set<String> failed = new TreeSet<>(
                Sets.difference(before.failed(), results.millisByOwner().keySet()));
        tests.forEach((owner, test) -> {
            if (test.status().isFailure()) {
                failed.add(owner);
            }
        });
        Optional<String> obstacle = basis.obstacle()
                .or(() -> recordings.stream()
                        .flatMap(recording -> recording.failure().stream())
                        .findFirst())
                .or(() -> Sets.difference(tests.keySet(), classes).stream()
                        .filter(owner -> !owner.equals(Ledger.JVM))
                        .findFirst()
                        .map(owner -> "the tests of '" + owner + "' belong to no class of the test sources"));
        Map<String, TestHistory.Passed> passed = obstacle.isPresent() ? Map.of() : passed(tests);
        failed.removeAll(passed.keySet());
        failed.retainAll(classes);
        Map<Dependency, HashCode> current = new LinkedHashMap<>();
        for (TestHistory.Passed record : passed.values()) {
            for (Dependency used : record.dependencies()) {
                current.put(used, hashes.of(used));
            }
        }
        return new TestHistory(
                new TestHistory.Basis(basis.settings(), basis.libraries(), obstacle),
                millis,
                failed,
                passed,
                current,
                passed.isEmpty() ? Map.of() : results.printed());
    }

    /** A class is not recorded if a file that it read has been changed since by anything but its own JVM. */
    private Map<String, TestHistory.Passed> passed(ListMultimap<String, TestCase> tests) {
        Map<String, TestHistory.Passed> passed = new TreeMap<>(selection.kept());
        for (Recording recording : recordings) {
            Set<Dependency> outdated = recording.files().stream()
                    .filter(file -> file.changed() && !file.rewritten())
                    .map(Event.FileRead::file)
                    .collect(Collectors.toSet());
            recording.byClass().forEach((name, used) -> {
                if (tests.get(name).stream().noneMatch(test -> test.status().isFailure())
                        && Collections.disjoint(used, outdated)) {
                    passed.put(name, new TestHistory.Passed(used, tests.get(name)));
                }
            });
        }
        return passed;
    }
}
