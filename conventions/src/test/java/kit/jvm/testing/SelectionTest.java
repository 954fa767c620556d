package kit.jvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.HashCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.jvm.launch.ClasspathIndex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelectionTest {
    private static final TestHistory.Basis BASIS = new TestHistory.Basis("settings", "libraries", Optional.empty());
    private static final List<String> CLASSES = List.of("Absent", "Content", "Failed", "New", "Scans");

    @TempDir
    Path dir;

    private TestHistory history;

    private static TestHistory.Passed passed(String name, Dependency used) {
        return new TestHistory.Passed(
                Set.of(used),
                List.of(TestCase.ofWhole(name, "title \u00e9", TestCase.Status.SKIPPED, Cause.of("", "why"))));
    }

    @BeforeEach
    void record() throws IOException {
        Files.writeString(Files.createDirectories(dir.resolve("classes/p")).resolve("A.class"), "one");
        Map<String, TestHistory.Passed> passed = Map.of(
                "Content", passed("Content", new Dependency(Dependency.Kind.RESOURCE, "p/A.class")),
                "Absent", passed("Absent", new Dependency(Dependency.Kind.RESOURCE, "extra.txt")),
                "Scans", passed("Scans", new Dependency(Dependency.Kind.RESOURCE, "p/")));
        Map<Dependency, HashCode> hashes = new HashMap<>();
        try (ClasspathIndex index = new ClasspathIndex(List.of(dir.resolve("classes")))) {
            for (TestHistory.Passed record : passed.values()) {
                Dependency used = record.dependencies().iterator().next();
                hashes.put(used, new DependencyHashes(index).of(used));
            }
        }
        history = new TestHistory(
                BASIS,
                Map.of("Failed", 5L),
                Set.of("Failed"),
                passed,
                hashes,
                Map.of("Scans", new TestHistory.Printed("o", "e")));
    }

    private Selection select(TestHistory.Basis basis) throws IOException {
        try (ClasspathIndex index = new ClasspathIndex(List.of(dir.resolve("classes")))) {
            return Selection.affected(CLASSES, history, basis, new DependencyHashes(index), dir);
        }
    }

    @Test
    void failedClassesComeFirstAndUnaffectedOnesAreKept() throws IOException {
        assertThat(select(BASIS).reasons())
                .containsExactly(Map.entry("Failed", "it failed last time"), Map.entry("New", "it is new"));
    }

    @Test
    void aNewFileAffectsThoseThatLookedForItOrScannedItsDirectory() throws IOException {
        Files.writeString(dir.resolve("classes/extra.txt"), "");
        Files.writeString(dir.resolve("classes/p/B.class"), "");
        Selection selection = select(BASIS);
        assertThat(selection.kept()).containsOnlyKeys("Content");
        assertThat(selection.reasons()).containsEntry("Absent", "the resource 'extra.txt' changed");
    }

    @Test
    void anotherLibraryRunsEverything() throws IOException {
        Selection selection = select(new TestHistory.Basis("settings", "other", Optional.empty()));
        assertThat(selection.kept()).isEmpty();
        assertThat(selection.whyAll()).contains("a library or the order of the classpath changed");
    }

    @Test
    void theStoredHistoryIsWholeOrCountsAsNone() throws IOException {
        Path file = dir.resolve("history");
        HistoryFile.write(history, file, file.getParent());
        assertThat(HistoryFile.read(file, file.getParent())).isEqualTo(history);
        byte[] bytes = Files.readAllBytes(file);
        for (int length = 0; length < bytes.length; length += 7) {
            Files.write(file, Arrays.copyOf(bytes, length));
            assertThat(HistoryFile.read(file, file.getParent())).isSameAs(TestHistory.NONE);
        }
    }
}
