package kit.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutdatedLibrariesTest {
    @ParameterizedTest
    @CsvSource({
        "1.0, 1.0 1.2 1.10 2.0-RC1 2.0-SNAPSHOT, 1.10",
        "32.0-android, 32.0-android 33.0-android 33.0-jre, 33.0-android",
        "2.4, 2.4 2.5 20030203.000550, 2.5",
        "3, 2 3,"
    })
    void onlyALaterReleaseOfTheSameKindCounts(String current, String listed, String expected) {
        assertThat(OutdatedLibraries.newer(current, List.of(listed.split(" "))))
                .isEqualTo(Optional.ofNullable(expected));
    }
}
