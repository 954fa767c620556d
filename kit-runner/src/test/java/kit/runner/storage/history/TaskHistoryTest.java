package kit.runner.storage.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kit.api.InputChanges;
import kit.api.format.RecordLog;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import kit.runner.storage.snapshot.Listing;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaskHistoryTest {
    private Path file;

    @BeforeEach
    void choose(@TempDir Path dir) {
        file = dir.resolve("tasks");
    }

    private TaskHistory open() {
        TaskHistory history = new TaskHistory(file);
        history.open();
        return history;
    }

    private TaskHistory store(TaskRecord... records) {
        TaskHistory history = open();
        Stream.of(records).forEach(history::put);
        history.close();
        return history;
    }

    private static Hash hash(String text) {
        return Hasher.of(text.getBytes(UTF_8));
    }

    /** Each file is "name" or "name=content". */
    private static Listing listing(String... files) {
        return Listing.of(Stream.of(files)
                .map(text -> new Listing.Entry(text.split("=")[0], Listing.Kind.FILE, hash(text)))
                .toList());
    }

    private static Fingerprint input(Listing files) {
        return new Fingerprint(files.hash(), List.of(new Fingerprint.Tree("src", files)));
    }

    private static TaskRecord wrote(String task, String... files) {
        return new TaskRecord(
                task,
                List.of(new WrittenFiles("dir", "out", listing(files), Set.of("adopted"))),
                List.of("out/spared"),
                true,
                42,
                new TaskRecord.Success(
                        Map.of("sources", input(listing("Shared.java"))),
                        input(listing("found.h")),
                        Map.of("size", new byte[] {1, 2}),
                        hash("state"),
                        Set.of("sources")));
    }

    @Test
    void everyFieldOfARecordSurvivesARestart() {
        TaskRecord failed = wrote(":b", "b").unfinished(List.of());
        store(wrote(":a", "a"), failed);
        assertThat(open().of(":a")).usingRecursiveComparison().isEqualTo(wrote(":a", "a"));
        assertThat(open().of(":b")).isEqualTo(failed);
    }

    @Test
    void aLaterRecordReplacesTheEarlierAndReleasesItsFiles() {
        for (TaskHistory history : List.of(store(wrote(":a", "old"), wrote(":a", "new")), open())) {
            assertThat(history.all()).hasSize(1);
            assertThat(history.ownerOf("out/old")).isNull();
            assertThat(history.ownerOf("out/new")).isEqualTo(":a");
        }
    }

    @Test
    void aTaskWhoseFileAnotherOverwritesLosesItAndMustRunAgain() {
        store(wrote(":a", "own", "shared"), wrote(":b", "shared"));
        TaskHistory history = open();
        assertThat(history.ownerOf("out/shared")).isEqualTo(":b");
        assertThat(history.of(":a").success()).isNull();
        assertThat(history.of(":a").outputs().get(0).files()).isEqualTo(listing("own"));
    }

    @Test
    void aListingThatTasksShareIsStoredOnce() throws IOException {
        store(wrote(":a", "a"));
        store(wrote(":b", "b"));
        assertThat(Files.readString(file, ISO_8859_1)).containsOnlyOnce("Shared.java");
    }

    @Test
    void aFileCutAtAnyByteNeverGivesOneFileToTwoTasks() throws IOException {
        store(wrote(":a", "shared"), wrote(":b", "shared"));
        byte[] bytes = Files.readAllBytes(file);
        Set<String> states = new LinkedHashSet<>();
        for (int length = 0; length <= bytes.length; length++) {
            Files.write(file, Arrays.copyOf(bytes, length));
            states.add(open().all().stream()
                    .map(record -> record.task() + (record.success() == null ? " unfinished" : ""))
                    .sorted()
                    .toList()
                    .toString());
        }
        assertThat(states).containsExactly("[]", "[:a]", "[:a unfinished]", "[:a unfinished, :b]");
    }

    @Test
    void aRecordWhoseListingIsMissingIsDropped() {
        RecordLog log = new RecordLog(file, "tasks", RecordFormat.VERSION);
        log.read(in -> {});
        log.append(List.of(RecordFormat.encoder(wrote(":a", "a"))));
        log.close();
        assertThat(open().all()).isEmpty();
    }

    @Test
    void whatAnotherProcessStoredIsSeenByTheNextBuild() {
        TaskHistory resident = store(wrote(":a", "a"));
        store(wrote(":b", "b"));
        resident.open();
        assertThat(resident.ownerOf("out/b")).isEqualTo(":b");
    }

    @Test
    void aFileOfMostlySupersededRecordsIsRewritten() throws IOException {
        store(
                wrote(":a", IntStream.range(0, 20_001).mapToObj(i -> "f" + i).toArray(String[]::new)),
                wrote(":a", "last"));
        assertThat(Files.size(file)).isLessThan(1000);
        assertThat(open().of(":a")).usingRecursiveComparison().isEqualTo(wrote(":a", "last"));
    }

    @Test
    void twoFingerprintsTellWhichFilesDiffer() {
        assertThat(input(listing("added", "edited=2", "same")).since(input(listing("edited=1", "removed", "same"))))
                .containsExactly(
                        new Fingerprint.Difference(InputChanges.Kind.ADDED, "src", "added"),
                        new Fingerprint.Difference(InputChanges.Kind.CHANGED, "src", "edited"),
                        new Fingerprint.Difference(InputChanges.Kind.REMOVED, "src", "removed"));
    }
}
