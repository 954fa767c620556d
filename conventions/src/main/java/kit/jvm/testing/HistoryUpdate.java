package kit.jvm.testing;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.hash.HashCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Works out the history after a run, from the one before it, the run's results, and what its JVMs recorded.
 *
 * @param outdated the files that are no longer as the tests saw them
 */
record HistoryUpdate(
        TestHistory before, Selection selection, TestResults results, List<Recording> recordings, Set<Path> outdated) {
    /** After a run that was interrupted: the classes in which a test had failed by then must run again. */
    static TestHistory withFailuresOf(TestResults results, TestHistory before) {
        Set<String> failed = new TreeSet<>(before.failed());
        results.byOwner().forEach((owner, test) -> {
            if (test.status().isFailure() && !test.cause().type().equals(Ledger.INTERRUPTED)) {
                failed.add(owner);
            }
        });
        return new TestHistory(
                before.basis(),
                before.millis(),
                failed,
                Maps.filterKeys(before.passed(), name -> !failed.contains(name)),
                before.hashes(),
                before.output());
    }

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
                .or(() -> Optional.of("something failed outside the test classes last time")
                        .filter(unused -> failed.contains(Ledger.JVM)))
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

    /** A class is not recorded if a file that it read has been changed since. */
    private Map<String, TestHistory.Passed> passed(ListMultimap<String, TestCase> tests) {
        Map<String, TestHistory.Passed> passed = new TreeMap<>(selection.kept());
        for (Recording recording : recordings) {
            recording.byClass().forEach((name, used) -> {
                if (tests.get(name).stream().noneMatch(test -> test.status().isFailure())
                        && (outdated.isEmpty()
                                || used.stream()
                                        .noneMatch(one -> one.isFile() && outdated.contains(Path.of(one.name()))))) {
                    passed.put(name, new TestHistory.Passed(used, tests.get(name)));
                }
            });
        }
        return passed;
    }
}
