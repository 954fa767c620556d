package kit.runner.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.format.RecordLog;
import kit.runner.resolve.data.Resolution;
import kit.runner.storage.snapshot.Hash;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolutionStoreTest {
    private static final Hash KEY = new Hash(1, 2, 3, 4);

    @TempDir
    Path dir;

    private Resolution resolution;

    @BeforeEach
    void write() throws IOException {
        resolution = new Resolution(
                List.of(new Library(Coordinates.parse("g:a:1:linux@zip"), Files.createFile(dir.resolve("a.zip")))),
                true,
                List.of(Files.createFile(dir.resolve("a.pom"))),
                Duration.ofHours(1),
                List.of("a warning"),
                List.of("g:built-here"));
        ResolutionStore store = store();
        store.put(KEY, resolution);
        store.close();
    }

    private ResolutionStore store() {
        return new ResolutionStore(dir.resolve("resolutions"));
    }

    @Test
    void aResolutionSurvivesARestart() {
        ResolutionStore.Stored stored = store().find(KEY);
        assertThat(stored.resolution()).isEqualTo(resolution);
        assertThat(store().isIntact(stored)).isTrue();
        assertThat(store().find(Hash.NONE)).isNull();
    }

    @Test
    void equalLibrariesAreStoredOnce() throws IOException {
        ResolutionStore store = store();
        store.put(Hash.NONE, resolution);
        store.close();
        assertThat(Files.readString(dir.resolve("resolutions"), StandardCharsets.ISO_8859_1))
                .containsOnlyOnce("a.zip");
        ResolutionStore again = store();
        assertThat(again.find(Hash.NONE).resolution().libraries())
                .isSameAs(again.find(KEY).resolution().libraries())
                .isEqualTo(resolution.libraries());
    }

    @Test
    void aDeletedLibraryInvalidatesIt() throws IOException {
        Files.delete(dir.resolve("a.zip"));
        assertThat(store().isIntact(store().find(KEY))).isFalse();
    }

    @Test
    void aChangeToAWatchedFileInvalidatesIt() throws IOException {
        Files.writeString(dir.resolve("a.pom"), "installed again");
        assertThat(store().isIntact(store().find(KEY))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"true, 30, false", "true, 61, true", "true, -30, true", "false, 100000, false"})
    void onlyAChangingResolutionExpiresAndAlsoWhenTheClockWentBack(boolean changing, int minutesAgo, boolean old) {
        Resolution forAnHour =
                new Resolution(List.of(), changing, List.of(), Duration.ofHours(1), List.of(), List.of());
        long time = System.currentTimeMillis() - TimeUnit.MINUTES.toMillis(minutesAgo);
        assertThat(new ResolutionStore.Stored(forAnHour, time, Hash.NONE).isOld())
                .isEqualTo(old);
    }

    @Test
    void aRecordOfTheFirstReleaseLastsADayAndHasNoWarnings() {
        RecordLog log = new RecordLog(dir.resolve("resolutions"), "resolutions", 1);
        log.read(in -> {});
        log.append(List.of(out -> {
            KEY.write(out);
            out.writeLong(7);
            out.writeBoolean(true);
            Hash.NONE.write(out);
            out.writeInt(0);
            out.writeInt(0);
        }));
        log.close();
        assertThat(store().find(KEY))
                .isEqualTo(new ResolutionStore.Stored(
                        new Resolution(List.of(), true, List.of(), Resolution.DAY, List.of(), List.of()),
                        7,
                        Hash.NONE));
    }
}
