package kit.runner.engine.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.runner.storage.snapshot.FileHashes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemovedFilesTest {
    @TempDir
    Path root;

    private final List<String> said = new ArrayList<>();

    /** One build, some days from now, that removes a file of 600 bytes. */
    private void build(int days, String maxSize, String name) throws IOException {
        Clock clock = Clock.offset(Clock.systemUTC(), Duration.ofDays(days));
        RemovedFiles removed = new RemovedFiles(
                root, root.resolve("removed"), Map.of("kit.removed.maxSize", maxSize), said::add, clock);
        try (RemovedFiles.Removal removal = removed.begin("Task :t")) {
            removal.remove(Files.write(root.resolve(name), new byte[600]), true);
        }
        removed.prune();
    }

    private List<String> kept() throws IOException {
        try (Stream<Path> files = Files.walk(root.resolve("removed"))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void aFileWhoseBackupFailedIsStillKeptWhenItIsRemoved(@TempDir Path project) throws IOException {
        Path file = project.resolve("notes.txt");
        List<String> said = new ArrayList<>();
        Clock clock = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);
        try (var removal = new RemovedFiles(project, project.resolve("kept"), Map.of(), said::add, clock).begin("It")) {
            assertThatThrownBy(() -> removal.backUp(file)).hasCauseInstanceOf(NoSuchFileException.class);
            removal.remove(Files.writeString(file, "mine"), false);
        }
        assertThat(said).containsExactly("It removed notes.txt. The old file is kept in kept/1970-01-01-000000.");
        assertThat(project.resolve("kept/1970-01-01-000000/notes.txt")).hasContent("mine");
    }

    @Test
    void theOldestGoFirstWhenAllExceedTheLimit() throws IOException {
        build(0, "2K", "a");
        build(1, "2K", "b");
        build(2, "2K", "c");
        assertThat(kept()).containsExactly("a", "b", "c");
        build(3, "2K", "d");
        assertThat(kept()).containsExactly("b", "c", "d");
        assertThat(said.get(3)).startsWith("Task :t removed d. The old file is kept in removed/");
    }

    @Test
    void aBuildKeepsWhatItRemovedWhateverTheLimit() throws IOException {
        build(0, "1", "a");
        assertThat(kept()).containsExactly("a");
    }

    @Test
    void filesGoAfterThirtyDays() throws IOException {
        build(0, "1G", "a");
        build(29, "1G", "b");
        assertThat(kept()).containsExactly("a", "b");
        build(31, "1G", "c");
        assertThat(kept()).doesNotContain("a").contains("c");
    }

    @Test
    void unpackedArchivesGoAfterAWeekWithoutUse() throws IOException {
        Path archives = root.resolve("archives");
        Files.createDirectories(archives.resolve("a.zip-1"));
        Files.createFile(archives.resolve("a.zip-1.done"));
        ArchiveTrees trees = new ArchiveTrees(archives, new FileHashes(root.resolve("hashes")), Map.of());
        trees.prune(Instant.now().plus(Duration.ofDays(6)));
        assertThat(archives.resolve("a.zip-1")).exists();
        trees.prune(Instant.now().plus(Duration.ofDays(8)));
        assertThat(archives).isEmptyDirectory();
    }
}
